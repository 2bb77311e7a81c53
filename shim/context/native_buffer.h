/*
 * Judges the driver's own accumulation buffer. Mesa's decodes an sRGB-capable window even while
 * GL_FRAMEBUFFER_SRGB is off, so that half of grey 128 comes back as 92; and its sums wrap.
 */
#ifndef GLACCUM_CONTEXT_NATIVE_BUFFER_H
#define GLACCUM_CONTEXT_NATIVE_BUFFER_H

#include "context/context.h"

/*
 * Tries it on the window's lower left pixel, and puts that back. The accumulation buffer has only
 * been cleared so far, and `cleared_to` is its value there. Call inside an error scope.
 */
Verdict native_buffer_judge(Gl *gl, Color cleared_to);

#endif
