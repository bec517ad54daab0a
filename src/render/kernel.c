#include "render/kernel.h"

#include <stddef.h>

const Kernel *kernel_available(int index)
{
#ifdef HAVE_AVX512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && index-- == 0)
        return &KERNEL_AVX512;
#endif
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && index-- == 0)
        return &KERNEL_AVX2;
#endif
    return index == 0 ? &KERNEL_PORTABLE : NULL;
}
