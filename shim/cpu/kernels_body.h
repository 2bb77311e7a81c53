/*
 * The source of the kernels that cpu/kernels.h describes. Define these macros, and then include
 * this file. LANES is the number of floats in a vector. TARGET is the function attribute that
 * selects the instruction set. KERNELS is the name of the Kernels variable to define, and
 * KERNELS_NAME is its `name` string. SMALLER and LARGER, which are optional, give the minimum and
 * maximum of two vectors, for which the compiler's vector types have no operator.
 */
#include "accum/pending.h"
#include "cpu/kernels.h"

#include <string.h>

typedef uint32_t Words __attribute__((vector_size(4 * LANES)));
typedef int32_t Integers __attribute__((vector_size(4 * LANES)));
typedef float Floats __attribute__((vector_size(4 * LANES)));

#define STEP static inline __attribute__((always_inline)) TARGET

#ifndef SMALLER
STEP Floats either(Integers first, Floats a, Floats b) {
    return (Floats)((first & (Integers)a) | (~first & (Integers)b));
}
#define SMALLER(a, b) either((a) < (b), a, b)
#define LARGER(a, b) either((a) > (b), a, b)
#endif

/* Except at the end of a row, `lanes` is a constant, so load and save are single instructions. */
STEP Words load(const void *from, int lanes) {
    Words words = {0};
    memcpy(&words, from, sizeof(uint32_t) * (size_t)lanes);
    return words;
}

STEP void save(void *to, Words words, int lanes) {
    memcpy(to, &words, sizeof(uint32_t) * (size_t)lanes);
}

/* A plane's row is too short for the processor's own prefetcher to detect a stream in it. */
STEP void fetch_next_row(const void *place, size_t planes, size_t stride) {
    __builtin_prefetch((const char *)place + planes * stride * sizeof(uint32_t), 0, 2);
}

STEP void add_lanes(uint32_t *sums, size_t stride, const uint32_t *pixels, int lanes,
                    bool blue_first, bool first) {
    Words pixel = load(pixels, lanes);
    Words even = pixel & 0x00FF00FF;
    Words odd = pixel >> 8 & 0x00FF00FF;
    if (blue_first)
        even = even << 16 | even >> 16;
    fetch_next_row(sums, SUM_PLANES, stride);
    fetch_next_row(sums + stride, SUM_PLANES, stride);
    save(sums, first ? even : even + load(sums, lanes), lanes);
    save(sums + stride, first ? odd : odd + load(sums + stride, lanes), lanes);
}

TARGET static void add(uint32_t *sums, size_t stride, const uint32_t *pixels, int count,
                       bool blue_first, bool first) {
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        add_lanes(sums + i, stride, pixels + i, LANES, blue_first, first);
    if (i < count)
        add_lanes(sums + i, stride, pixels + i, count - i, blue_first, first);
}

/* On i386 a scalar has excess precision, and so cannot be mixed with a vector. */
STEP Floats everywhere(float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (Floats)((Words){0} + bits);
}

STEP Floats within(Floats value, float low, float high) {
    Floats raised = LARGER(value, everywhere(low));
    return SMALLER(raised, everywhere(high));
}

/* The bits of `parts`, which says which of a Combination's pointers are not NULL. */
enum { VALUES = 1, SUMS = 2, RESULTS = 4, BYTES = 8 };

STEP void combine_lanes(const Combination *row, unsigned parts, size_t at, int lanes) {
    Words sums[SUM_PLANES] = {{0}, {0}};
#pragma GCC unroll 2
    for (size_t plane = 0; plane < SUM_PLANES; plane++) {
        if (parts & SUMS) {
            sums[plane] = load(row->sums + plane * row->stride + at, lanes);
            fetch_next_row(row->sums + plane * row->stride + at, SUM_PLANES, row->stride);
        }
    }
    Words levels[VALUE_PLANES];
#pragma GCC unroll 4
    for (size_t channel = 0; channel < VALUE_PLANES; channel++) {
        size_t place = channel * row->stride + at;
        Words sum = channel < 2 ? sums[channel] & 0xFFFF : sums[channel - 2] >> 16;
        Floats value = __builtin_convertvector((Integers)sum, Floats) * everywhere(row->weight) +
                       everywhere(row->bias[channel]);
        if (parts & VALUES) {
            value += (Floats)load(row->values + place, lanes) * everywhere(row->scale);
            fetch_next_row(row->values + place, VALUE_PLANES, row->stride);
        }
        if (parts & RESULTS) {
            value = within(value, -row->limit, row->limit);
            /* A long decay must end at zero, and not among the denormals, which are slow. */
            Integers counts = (Floats)((Words)value & INT32_MAX) > everywhere((float)VALUE_FLOOR);
            save(row->results + place, (Words)value & (Words)counts, lanes);
        }
        Floats level = within(value * everywhere(row->gain * 255) + everywhere(0.5F), 0, 255);
        levels[channel] = (Words) __builtin_convertvector(level, Integers);
    }
    Words even = row->blue_first ? levels[2] | levels[0] << 16 : levels[0] | levels[2] << 16;
    if (parts & BYTES)
        save(row->bytes + at, even | levels[1] << 8 | levels[3] << 24, lanes);
}

STEP int combine_vectors(const Combination *row, unsigned parts, int count) {
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        combine_lanes(row, parts, (size_t)i, LANES);
    return i;
}

/*
 * The combinations that come once a frame get loops of their own, in which `parts` is a constant
 * and so there is no branch.
 */
TARGET static void combine(const Combination *combination, int count) {
    /* The compiler knows that writing pixels cannot change a local copy, and need not reload it. */
    const Combination row = *combination;
    unsigned parts = (row.values ? VALUES : 0U) | (row.sums ? SUMS : 0U) |
                     (row.results ? RESULTS : 0U) | (row.bytes ? BYTES : 0U);
    int done = 0;
    if (parts == (SUMS | BYTES))
        done = combine_vectors(&row, SUMS | BYTES, count);
    else if (parts == (VALUES | SUMS | RESULTS | BYTES))
        done = combine_vectors(&row, VALUES | SUMS | RESULTS | BYTES, count);
    else
        done = combine_vectors(&row, parts, count);
    if (done < count)
        combine_lanes(&row, parts, (size_t)done, count - done);
}

const Kernels KERNELS = {KERNELS_NAME, add, combine};
