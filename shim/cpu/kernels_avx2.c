#include "cpu/kernels.h"

#if defined(__x86_64__) || defined(__i386__)
#include <immintrin.h>

#define LANES 8
#define SMALLER _mm256_min_ps
#define LARGER _mm256_max_ps
#define TARGET __attribute__((target("avx2")))
#define KERNELS kernels_avx2
#define KERNELS_NAME "AVX2"
#include "cpu/kernels_body.h"
#endif
