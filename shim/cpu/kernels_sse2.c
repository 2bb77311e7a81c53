/* Only for i386, where the compiler may not assume SSE2. */
#include "cpu/kernels.h"

#ifdef __i386__
#include <emmintrin.h>

#define LANES 4
#define SMALLER _mm_min_ps
#define LARGER _mm_max_ps
/* Old programs align their stack to four bytes only. */
#define TARGET __attribute__((target("sse2"), force_align_arg_pointer))
#define KERNELS kernels_sse2
#define KERNELS_NAME "SSE2"
#include "cpu/kernels_body.h"
#endif
