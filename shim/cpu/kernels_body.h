/* Define LANES, TARGET (a function attribute), KERNELS and KERNELS_NAME, then include this. */
#include "accum/pending.h"
#include "cpu/kernels.h"

#include <string.h>

typedef uint32_t Words __attribute__((vector_size(4 * LANES)));
typedef int32_t Integers __attribute__((vector_size(4 * LANES)));
typedef float Floats __attribute__((vector_size(4 * LANES)));

#define STEP static inline __attribute__((always_inline)) TARGET

/* `lanes` is a constant but at the end of a row, so these are single instructions. */
STEP Words load(const void *from, int lanes) {
    Words words = {0};
    memcpy(&words, from, sizeof(uint32_t) * (size_t)lanes);
    return words;
}

STEP void save(void *to, Words words, int lanes) {
    memcpy(to, &words, sizeof(uint32_t) * (size_t)lanes);
}

STEP void add_lanes(uint32_t *sums, size_t stride, const uint32_t *pixels, int lanes,
                    bool blue_first, bool first) {
    Words pixel = load(pixels, lanes);
    Words even = pixel & 0x00FF00FF;
    Words odd = pixel >> 8 & 0x00FF00FF;
    if (blue_first)
        even = even << 16 | even >> 16;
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

/* Floats of one sign are in the same order as their bits, and those compare faster. */
STEP Integers bits_of(float value) {
    return (Integers)((Floats){0} + value);
}

STEP Integers at_most(Integers bits, Integers limit) {
    Integers over = bits > limit;
    return (over & limit) | (~over & bits);
}

/* Keeps it finite through any product, and keeps a long decay from lingering as a denormal. */
STEP Floats limited(Floats value) {
    Integers magnitude = (Integers)value & INT32_MAX;
    Integers sign = (Integers)value & INT32_MIN;
    Integers kept = magnitude > bits_of((float)VALUE_FLOOR);
    return (Floats)((at_most(magnitude, bits_of((float)VALUE_LIMIT)) | sign) & kept);
}

STEP Words byte_of(Floats value, float gain) {
    Integers level = (Integers)(value * gain + 0.5F);
    return (Words) __builtin_convertvector((Floats)at_most(level & ~(level >> 31), bits_of(255)),
                                           Integers);
}

STEP void combine_lanes(const Combination *row, size_t at, int lanes) {
    Words sums[SUM_PLANES] = {{0}, {0}};
    if (row->sums) {
        sums[0] = load(row->sums + at, lanes);
        sums[1] = load(row->sums + row->stride + at, lanes);
    }
    Words bytes = {0};
#pragma GCC unroll 4
    for (size_t channel = 0; channel < VALUE_PLANES; channel++) {
        size_t place = channel * row->stride + at;
        Words sum = channel < 2 ? sums[channel] & 0xFFFF : sums[channel - 2] >> 16;
        Floats value =
            __builtin_convertvector((Integers)sum, Floats) * row->weight + row->bias[channel];
        if (row->values)
            value += (Floats)load(row->values + place, lanes) * row->scale;
        if (row->results) {
            value = limited(value);
            save(row->results + place, (Words)value, lanes);
        }
        size_t position = row->blue_first && channel % 2 == 0 ? 2 - channel : channel;
        if (row->bytes)
            bytes |= byte_of(value, row->gain * 255) << (uint32_t)(8 * position);
    }
    if (row->bytes)
        save(row->bytes + at, bytes, lanes);
}

TARGET static void combine(const Combination *combination, int count) {
    const Combination row = *combination; /* a copy, which no store can change */
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        combine_lanes(&row, (size_t)i, LANES);
    if (i < count)
        combine_lanes(&row, (size_t)i, count - i);
}

const Kernels KERNELS = {KERNELS_NAME, add, combine};
