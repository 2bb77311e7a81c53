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

/* The box is that of the last operation, so that each part of a split screen has its own bounds. */
typedef struct {
    Box box;
    Interval inside, outside;
    bool has_overflowed; /* the last operation can have left [-1, 1] */
} Bounds;

/* From the least of the colour's channels to the greatest. */
Interval interval_of(Color color);

/*
 * Every value in `box` is multiplied by `scale`, something from `added` is added to it, and then
 * its magnitude is clamped to `limit`.
 */
void bounds_note(Bounds *bounds, Box box, double scale, Interval added, double limit);

#endif
