/*
 * Operations that have been recorded but not yet applied to the store, which is the image that a
 * back end keeps (accum/store.h). Inside `box` the accumulation buffer is
 *
 *     scale * store + bias + weights[0] * copy 0 + weights[1] * copy 1 + ...
 *
 * and outside `box` it is just the store. The parts of this sum are called the pending terms. A
 * copy holds the colours that a GL_LOAD or GL_ACCUM took from the read buffer; the back end keeps
 * the copies too. This file is algebra alone, and uses no GL.
 */
#ifndef GLACCUM_ACCUM_PENDING_H
#define GLACCUM_ACCUM_PENDING_H

#include "base/box.h"

enum { MAX_COPIES = 8 };

/* Every coefficient and stored value stays within this, so that no product overflows a float. */
#define VALUE_LIMIT 1e18
/*
 * Anything smaller than this becomes zero. A value that decays for long must not linger as a
 * denormal, which can trap in the host program or slow it down.
 */
#define VALUE_FLOOR 1e-30

typedef struct {
    double channel[4];
} Color;

typedef struct {
    Box box;
    double scale;
    Color bias;
    int count; /* the number of copies */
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

/* Clamps `value` to [-limit, limit]. NaN becomes 0. */
double value_within(double value, double limit);

bool color_equals(Color a, Color b);

/* Returns terms that change nothing, so that the buffer equals the store. */
Pending pending_nothing(Box box);
/* Returns terms that replace every value in `box` with `color`. */
Pending pending_constant(Box box, Color color);
bool pending_is_nothing(const Pending *pending);

void pending_add(Pending *pending, double value);
void pending_multiply(Pending *pending, double value);
/* Adds a term for copy number `count`, which the caller makes. `count` must be below MAX_COPIES. */
void pending_add_copy(Pending *pending, double weight);

/*
 * For a store whose every value is `color`: moves the store's term into the bias, so that the store
 * need not be read.
 */
void pending_absorb(Pending *pending, Color color);

/*
 * Returns a bound on the magnitude of the buffer's values in the box, given that no value in the
 * store has a magnitude above `stored`.
 */
double pending_bound(const Pending *pending, double stored);

#endif
