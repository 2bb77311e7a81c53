/*
 * The loops over one row of pixels. kernels_body.h is their one source, for every instruction set.
 *
 * A row is stored as planes, `stride` values apart, so that every step works lane by lane. Sums
 * have two: red and blue in the halves of one word, and green and alpha in those of another. Values
 * have one of floats for each channel.
 */
#ifndef GLACCUM_CPU_KERNELS_H
#define GLACCUM_CPU_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SUM_PLANES = 2,
    VALUE_PLANES = 4,
    MOST_SUMMED = 257, /* times 255 is the most that 16 bits hold */
};

/* Computes scale * values + weight * sums + bias. Any pointer may be NULL. */
typedef struct {
    size_t stride;
    const float *values;
    const uint32_t *sums;
    float scale, weight, bias[4];
    float *results;  /* may be `values` */
    uint32_t *bytes; /* gets `gain` times the result, clamped to [0, 1], as pixels */
    float gain;
    bool blue_first;
    float limit; /* of the results' magnitude */
} Combination;

typedef struct {
    const char *name;
    /* Adds pixels of four bytes to the sums or, where they are the `first`, starts them. */
    void (*add)(uint32_t *sums, size_t stride, const uint32_t *pixels, int count, bool blue_first,
                bool first);
    void (*combine)(const Combination *combination, int count);
} Kernels;

/* Those that this processor can run, the fastest first, and then NULL. */
const Kernels *kernels_available(int index);

#endif
