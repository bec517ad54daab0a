#include "render/kernel.h"

#include <stddef.h>

const Kernel *kernel_available(int index)
{
    const Kernel *usable[3];
    int count = 0;
#ifdef HAVE_AVX512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        usable[count++] = &KERNEL_AVX512;
#endif
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2"))
        usable[count++] = &KERNEL_AVX2;
#endif
    usable[count++] = &KERNEL_PORTABLE;
    return index >= 0 && index < count ? usable[index] : NULL;
}
