/* Compiles the variants of our shader (see Variant in draw/resources.h), each at its first use. */
#ifndef GLACCUM_DRAW_PROGRAMS_H
#define GLACCUM_DRAW_PROGRAMS_H

#include "draw/resources.h"

/*
 * Puts the variant's GLSL program in use, or returns NULL if it cannot be built. The program
 * samples its copies, and then its store, from consecutive texture units that begin at
 * `can.first_unit`.
 */
const Program *program_use(Resources *resources, Variant variant);

#endif
