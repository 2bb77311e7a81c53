/* Works out what a context offers, from its version and its extensions. */
#ifndef GLACCUM_DRIVER_CAPABILITIES_H
#define GLACCUM_DRIVER_CAPABILITIES_H

#include "driver/gl.h"

/* Fills in `gl->can`, once `gl->api` and `gl->driver` are set. Raises no GL error. */
void capabilities_find(Gl *gl, bool es, int version);

#endif
