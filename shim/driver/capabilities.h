/* Works out what a context offers, from its version and its extensions. */
#ifndef GLACCUM_DRIVER_CAPABILITIES_H
#define GLACCUM_DRIVER_CAPABILITIES_H

#include "driver/gl.h"

/* Fills in `gl->can`, once glad has loaded `gl->api`. Raises no GL error. */
void capabilities_find(Gl *gl, bool es, int version, const char *renderer);

#endif
