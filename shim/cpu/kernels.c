/*
 * The baseline kernels, which every processor of the architecture can run, and the choice between
 * those and the faster sets.
 */
#define LANES 4
#define TARGET
#define KERNELS kernels_baseline
#if defined(__x86_64__)
#include <emmintrin.h>
#define KERNELS_NAME "SSE2"
#define SMALLER _mm_min_ps
#define LARGER _mm_max_ps
#elif defined(__aarch64__)
#include <arm_neon.h>
#define KERNELS_NAME "NEON"
#define SMALLER vminq_f32
#define LARGER vmaxq_f32
#else
#define KERNELS_NAME "scalar"
#pragma GCC diagnostic ignored "-Wpsabi" /* no vector crosses a call: the steps are all inlined */
#endif
#include "cpu/kernels_body.h"

extern const Kernels kernels_avx2, kernels_sse2;

const Kernels *kernels_available(int index) {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_cpu_init(); /* another library's constructor may draw before ours has run */
    if (__builtin_cpu_supports("avx2") && index-- == 0)
        return &kernels_avx2;
#endif
#ifdef __i386__
    if (__builtin_cpu_supports("sse2") && index-- == 0)
        return &kernels_sse2;
#endif
    return index == 0 ? &kernels_baseline : NULL;
}
