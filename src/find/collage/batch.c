#include "find/collage/batch.h"

#include <stddef.h>

#include "render/kernel.h"

const BatchLoops *batch_loops_available(int index)
{
    const Kernel *kernel = kernel_available(index);
#ifdef HAVE_AVX512
    if (kernel == &KERNEL_AVX512)
        return &BATCH_LOOPS_AVX512;
#endif
#ifdef HAVE_AVX2
    if (kernel == &KERNEL_AVX2)
        return &BATCH_LOOPS_AVX2;
#endif
    return kernel ? &BATCH_LOOPS_PORTABLE : NULL;
}

void batch_load(Batch *batch, const Transform *maps, int count)
{
    for (int lane = 0; lane < LANES; lane++) {
        const Transform map = maps[lane < count ? lane : 0];
        batch->a[lane] = (float)map.a;
        batch->b[lane] = (float)map.b;
        batch->c[lane] = (float)map.c;
        batch->d[lane] = (float)map.d;
        batch->e[lane] = (float)map.e;
        batch->f[lane] = (float)map.f;
    }
}

Transform batch_map(const Batch *batch, int lane)
{
    return (Transform){batch->a[lane], batch->b[lane], batch->c[lane],
                       batch->d[lane], batch->e[lane], batch->f[lane]};
}
