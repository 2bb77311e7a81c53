/*
 * The CPU back end's pixels in memory. cpu/kernels.h describes their layout.
 *
 * The float values are the stored image. The 16-bit sums add up samples that share one weight, and
 * count as the only copy in the pending terms (accum/pending.h). Pixels travel to and from the
 * driver a stripe at a time; a stripe is a run of whole rows of the area that is read or drawn.
 */
#ifndef GLACCUM_CPU_PLANES_H
#define GLACCUM_CPU_PLANES_H

#include "accum/pending.h"
#include "cpu/kernels.h"

/* Each of the four blocks of memory is allocated at its first use. */
typedef struct {
    const Kernels *kernels;
    size_t stripe_limit; /* the most bytes in a stripe, unless a single row needs more */
    Size size;
    uint32_t *sums;
    float *values;
    void *stripe; /* the stripe that is on its way from or to the driver */
    float *row;   /* scratch space for one row of values, for targets that are not bytes */
} Planes;

void planes_free(Planes *planes);

bool planes_ensure_sums(Planes *planes);
bool planes_ensure_values(Planes *planes);
bool planes_ensure_stripe(Planes *planes);

/*
 * Returns how many rows of `width` pixels, of `pixel_bytes` each, fit in the stripe. That is at
 * least one for pixels of up to 16 bytes.
 */
int planes_stripe_rows(const Planes *planes, int width, int pixel_bytes);

static inline uint32_t *planes_sums_at(const Planes *planes, int x, int y) {
    return planes->sums + (size_t)y * SUM_PLANES * (size_t)planes->size.width + x;
}

static inline float *planes_values_at(const Planes *planes, int x, int y) {
    return planes->values + (size_t)y * VALUE_PLANES * (size_t)planes->size.width + x;
}

/*
 * Returns the kernel's arguments for evaluating `terms` in row `y`, from column `x` on. The caller
 * fills in where the result goes.
 */
Combination planes_combination(const Planes *planes, const Pending *terms, int x, int y);

/* Replaces the values inside the box of `terms` with the result of those terms. */
void planes_apply(const Planes *planes, const Pending *terms);

/*
 * Changes the size. If `background` is given, the values that both sizes cover are kept, and the
 * rest get that colour. Otherwise all the pixels are dropped.
 */
bool planes_resize(Planes *planes, Size size, const Color *background);

#endif
