/* Takes a sample of the read buffer with glReadPixels, a stripe at a time. */
#ifndef GLACCUM_CPU_READER_H
#define GLACCUM_CPU_READER_H

#include "cpu/planes.h"
#include "draw/capture.h"

typedef struct {
    Capture capture;
    Object *resolved; /* of a multisampled buffer */
} Reader;

typedef struct {
    const ColorBuffer *source;
    Box box;
    /* One that holds bytes goes into the sums, which it starts if it is the `first`. */
    bool first;
    /* Any other is added to the values, times `weight`. */
    double weight;
} Sample;

Outcome reader_take(Reader *reader, Resources *resources, const Planes *planes, Sample sample);

#endif
