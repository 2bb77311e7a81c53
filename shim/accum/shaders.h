/* Compiles the shader variants, each at its first use. */
#ifndef GLACCUM_ACCUM_SHADERS_H
#define GLACCUM_ACCUM_SHADERS_H

#include "accum/device.h"

/* Puts the variant in use. It reads its copies, and then its store, from consecutive units. */
const Shader *shader_use(Device *device, Variant variant);

#endif
