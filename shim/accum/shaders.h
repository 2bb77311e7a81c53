/* Compiles the shader variants, each at its first use. */
#ifndef GLACCUM_ACCUM_SHADERS_H
#define GLACCUM_ACCUM_SHADERS_H

#include "accum/device.h"

/* Puts the variant in use. Its copies read units 0 and up, its store the unit after them. */
const Shader *shader_use(Device *device, Variant variant);

#endif
