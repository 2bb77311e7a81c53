/*
 * Adds the read buffer's pixels to the CPU back end's sums or values, by calling glReadPixels on a
 * few rows at a time. cpu/planes.h explains sums, values and stripes.
 */
#ifndef GLACCUM_CPU_READER_H
#define GLACCUM_CPU_READER_H

#include "cpu/planes.h"
#include "draw/capture.h"

typedef struct {
    Capture capture;
    Object *resolved; /* the texture into which a multisampled buffer is resolved */
} Reader;

typedef struct {
    const ColorBuffer *source;
    Box box;
    /* A source of plain bytes is added to the sums, or replaces them if `first` is set. */
    bool first;
    /* Any other source is multiplied by `weight` and added to the values. */
    double weight;
} Sample;

Outcome reader_take(Reader *reader, Resources *resources, const Planes *planes, Sample sample);

#endif
