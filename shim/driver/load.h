/* Fills in a Gl. */
#ifndef GLACCUM_DRIVER_LOAD_H
#define GLACCUM_DRIVER_LOAD_H

#include "driver/gl.h"

typedef AnyFunction (*ProcLoader)(const char *name);

/*
 * Loads the current context's GL. Fails between glBegin and glEnd, or in a lost context, where a
 * later try may succeed. A GL that will never do is loaded with `can.missing` set.
 */
bool gl_load(Gl *gl, ProcLoader loader);

#endif
