/* Scissored clears that came before the first glAccum, kept on the CPU until one comes. */
#ifndef GLACCUM_ACCUM_FILLS_H
#define GLACCUM_ACCUM_FILLS_H

#include "accum/pending.h"

typedef struct {
    Box box;
    Color color;
} Fill;

typedef struct {
    Fill *items; /* oldest first */
    int count, capacity;
} Fills;

/* Drops the fills that the new one hides. Fails when too many still show. */
bool fills_add(Fills *fills, Fill fill);
void fills_clear(Fills *fills);

#endif
