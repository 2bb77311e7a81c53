/*
 * The kernels: the CPU back end's loops over one row of pixels. kernels_body.h is their one source,
 * and is compiled for each instruction set.
 *
 * A buffer has two images. The sums are 16-bit totals of the bytes of several samples, and the
 * values are floats. A row of either is stored as planes, `stride` elements apart, so that every
 * step works on whole vectors. The sums have two planes of 32-bit words: one with red and blue in
 * the halves of each word, and one with green and alpha. The values have a plane for each channel.
 */
#ifndef GLACCUM_CPU_KERNELS_H
#define GLACCUM_CPU_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SUM_PLANES = 2,
    VALUE_PLANES = 4,
    MOST_SUMMED = 257, /* the most bytes that can be summed in 16 bits: 257 * 255 = 65535 */
};

/*
 * The arguments for computing scale * values + weight * sums + bias along a row. Any pointer may be
 * NULL, to leave that input or output out.
 */
typedef struct {
    size_t stride;
    const float *values;
    const uint32_t *sums;
    float scale, weight, bias[4];
    float *results;  /* gets the result, and may be the same as `values` */
    uint32_t *bytes; /* gets `gain` times the result, clamped to [0, 1], as pixels */
    float gain;
    bool blue_first; /* `bytes` is in BGRA order, and not RGBA */
    float limit;     /* `results` is clamped to this magnitude */
} Combination;

typedef struct {
    const char *name;
    /* Adds pixels of four bytes to the sums. If `first` is set, they replace the sums instead. */
    void (*add)(uint32_t *sums, size_t stride, const uint32_t *pixels, int count, bool blue_first,
                bool first);
    void (*combine)(const Combination *combination, int count);
} Kernels;

/*
 * Enumerates the sets of kernels that this processor can run, the fastest at index 0. Returns NULL
 * beyond the last.
 */
const Kernels *kernels_available(int index);

#endif
