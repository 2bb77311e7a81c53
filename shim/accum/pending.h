/*
 * Operations not yet applied to the store. Inside `box` the accumulation buffer is
 *
 *     scale * store + bias + weights[0] * copy 0 + weights[1] * copy 1 + ...
 *
 * and outside it is the store. This is algebra alone: no GL.
 */
#ifndef GLACCUM_ACCUM_PENDING_H
#define GLACCUM_ACCUM_PENDING_H

#include "base/box.h"

enum { MAX_COPIES = 8 };

/* Every coefficient and stored value stays within this, so that no product overflows a float. */
#define VALUE_LIMIT 1e18
/* A long decay must reach zero, not linger as a denormal that traps or slows the host. */
#define VALUE_FLOOR 1e-30

typedef struct {
    double channel[4];
} Color;

typedef struct {
    Box box;
    double scale;
    Color bias;
    int count;
    double weights[MAX_COPIES];
    bool saturates; /* the result is to be clamped to [-1, 1] */
} Pending;

static inline double magnitude_of(double value) {
    return value < 0 ? -value : value;
}

/* The magnitude to which the result is clamped. */
static inline double pending_limit(const Pending *pending) {
    return pending->saturates ? 1 : VALUE_LIMIT;
}

/* NaN becomes 0. */
double value_within(double value, double limit);

bool color_equals(Color a, Color b);

/* Changes nothing: the buffer is the store. */
Pending pending_nothing(Box box);
/* Replaces the store with `color`. */
Pending pending_constant(Box box, Color color);
bool pending_is_nothing(const Pending *pending);

void pending_add(Pending *pending, double value);
void pending_multiply(Pending *pending, double value);
/* The caller has made copy number `count`, which is less than MAX_COPIES. */
void pending_add_copy(Pending *pending, double weight);

/* For a store that is `color` throughout: afterwards the store need not be read. */
void pending_absorb(Pending *pending, Color color);

/* No value in the box exceeds this in magnitude, given that none in the store exceeds `stored`. */
double pending_bound(const Pending *pending, double stored);

#endif
