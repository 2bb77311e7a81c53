/* Compiles the shader variants, each at its first use. */
#ifndef GLACCUM_DRAW_PROGRAMS_H
#define GLACCUM_DRAW_PROGRAMS_H

#include "draw/resources.h"

/* Puts the variant in use. It reads its copies, and then its store, from consecutive units. */
const Program *program_use(Resources *resources, Variant variant);

#endif
