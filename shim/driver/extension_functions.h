/*
 * Where a context has a feature only through an extension, puts that extension's functions under
 * the core names, which the rest of the code uses.
 *
 * A pointer that is not null proves nothing: GetProcAddress answers for any name, and ANGLE refuses
 * glObjectLabel in GLES 3.1, where only glObjectLabelKHR is valid.
 */
#ifndef GLACCUM_DRIVER_EXTENSION_FUNCTIONS_H
#define GLACCUM_DRIVER_EXTENSION_FUNCTIONS_H

#include "driver/gl.h"

void extension_functions_choose(Gl *gl);

#endif
