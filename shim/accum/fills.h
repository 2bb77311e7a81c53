/*
 * A fill is a scissored clear that came before the buffer's first glAccum. Fills are kept in a list
 * in memory until a glAccum comes.
 */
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

/* Appends `fill`, and drops the older fills that it covers. Fails if too many are left. */
bool fills_add(Fills *fills, Fill fill);
void fills_clear(Fills *fills);

#endif
