/* Only for i386, where the compiler may not assume SSE2. */
#include "cpu/kernels.h"

#ifdef __i386__
#include <emmintrin.h>

#define LANES 4
#define SMALLER _mm_min_ps
#define LARGER _mm_max_ps
#define TARGET __attribute__((target("sse2")))
#define KERNELS kernels_sse2
#define KERNELS_NAME "SSE2"
#include "cpu/kernels_body.h"
#endif
