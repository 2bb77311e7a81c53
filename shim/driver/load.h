/* Loads a context's functions, and finds its capabilities and its driver's traits. */
#ifndef GLACCUM_DRIVER_LOAD_H
#define GLACCUM_DRIVER_LOAD_H

#include "driver/gl.h"

typedef AnyFunction (*ProcLoader)(const char *name);

/*
 * Fills in `gl` for the current context. Fails between glBegin and glEnd, or in a lost context,
 * where a later try may succeed. For a context that we can never use, it succeeds and sets
 * `can.missing`.
 */
bool gl_load(Gl *gl, ProcLoader loader);

#endif
