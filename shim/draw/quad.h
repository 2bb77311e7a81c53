/* Draws the quad of quad.vert.glsl, with no buffer object. */
#ifndef GLACCUM_DRAW_QUAD_H
#define GLACCUM_DRAW_QUAD_H

#include "driver/gl.h"

/* Call only while guard_plain_drawing (state/guard.h) is in force. */
void quad_draw(const Gl *gl);

#endif
