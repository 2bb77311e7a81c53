/*
 * The least and the greatest value that the buffer can hold, worked out from the weights alone. It
 * tells when a sum may have left [-1, 1], without reading a pixel.
 */
#ifndef GLACCUM_ACCUM_BOUNDS_H
#define GLACCUM_ACCUM_BOUNDS_H

#include "accum/pending.h"

typedef struct {
    double low, high;
} Interval;

/*
 * `box` is the area of the last operation. The values inside it and those outside it are bounded
 * separately, so that each part of a split screen has its own bounds.
 */
typedef struct {
    Box box;
    Interval inside, outside;
    bool has_overflowed; /* the last operation may have taken a value out of [-1, 1] */
} Bounds;

/* Returns the interval from the least of the colour's channels to the greatest. */
Interval interval_of(Color color);

/*
 * Updates the bounds for an operation that multiplies every value in `box` by `scale`, adds a
 * number from the interval `added`, and then clamps the magnitude of the result to `limit`.
 */
void bounds_note(Bounds *bounds, Box box, double scale, Interval added, double limit);

#endif
