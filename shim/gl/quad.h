/* Draws the quad of quad.vert.glsl, with no buffer object. */
#ifndef GLACCUM_GL_QUAD_H
#define GLACCUM_GL_QUAD_H

#include "gl/driver.h"

/* Call under guard_plain_drawing. */
void quad_draw(const Gl *gl);

#endif
