#include "cpu/kernels.h"

#if defined(__x86_64__) || defined(__i386__)
#define LANES 8
#define TARGET __attribute__((target("avx2")))
#define KERNELS kernels_avx2
#define KERNELS_NAME "AVX2"
#include "cpu/kernels_body.h"
#endif
