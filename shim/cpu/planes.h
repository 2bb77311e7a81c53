/* The buffer's pixels in memory: 16-bit sums of samples that have one weight, and float values. */
#ifndef GLACCUM_CPU_PLANES_H
#define GLACCUM_CPU_PLANES_H

#include "accum/pending.h"
#include "cpu/kernels.h"

/* Each block is allocated at its first use. */
typedef struct {
    const Kernels *kernels;
    size_t stripe_limit; /* in bytes */
    Size size;
    uint32_t *sums; /* the one pending "copy" */
    float *values;
    void *stripe; /* rows on their way from or to the driver */
    float *row;   /* one row of values, for the slower paths */
} Planes;

void planes_free(Planes *planes);

bool planes_ensure_sums(Planes *planes);
bool planes_ensure_values(Planes *planes);
bool planes_ensure_stripe(Planes *planes);

/* How many rows of `width` pixels of that size the stripe holds: at least one of up to 16 bytes. */
int planes_stripe_rows(const Planes *planes, int width, int pixel_bytes);

static inline uint32_t *planes_sums_at(const Planes *planes, int x, int y) {
    return planes->sums + (size_t)y * SUM_PLANES * (size_t)planes->size.width + x;
}

static inline float *planes_values_at(const Planes *planes, int x, int y) {
    return planes->values + (size_t)y * VALUE_PLANES * (size_t)planes->size.width + x;
}

/* What evaluates `terms` in row `y`, from column `x` on. The caller says where the result goes. */
Combination planes_combination(const Planes *planes, const Pending *terms, int x, int y);

/* Replaces the values in the terms' box. */
void planes_apply(const Planes *planes, const Pending *terms);

/* Moves to a new size. With a `background`, the values that both sizes cover are kept on it. */
bool planes_resize(Planes *planes, Size size, const Color *background);

#endif
