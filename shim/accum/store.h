/* The values that pending operations build on: one colour throughout, or a float texture. */
#ifndef GLACCUM_ACCUM_STORE_H
#define GLACCUM_ACCUM_STORE_H

#include "accum/pass.h"
#include "accum/precision.h"

typedef struct {
    const char *owner; /* for the log */
    Size size;
    bool in_texture; /* otherwise every value is the background */
    Color background;
    /* Where it cannot blend, a pass reads the one and writes the other. */
    Object *texture, *spare;
    Precision precision;
    bool single_refused; /* the driver would not give RGBA32F at this size */
} Store;

/* The most that both textures take together, for each pixel. */
enum { STORE_BYTES = 32 };

void store_finish(Store *store, Pool *pool);

/* Costs no GL work. */
void store_fill(Store *store, Color color);

/* Completes a pass that has its terms and copies, so that it reads this store. */
void store_supply(const Store *store, Pass *pass);

/* Replaces the values in the terms' box with what the pass computes from them. */
Outcome store_apply(Store *store, Device *device, Pass pass);

/* Keeps the values that both sizes cover; new pixels take the last whole clear's value. */
Outcome store_resize(Store *store, Device *device, Size size);

/* The name of the format that the next write would use. */
const char *store_format_name(const Store *store, const Gl *gl);

#endif
