/* Which back end a buffer is to take, and why. */
#ifndef GLACCUM_CONTEXT_BACKEND_CHOICE_H
#define GLACCUM_CONTEXT_BACKEND_CHOICE_H

#include "accum/buffer.h"
#include "framebuffer/color_buffers.h"

/* `window` is the window's colour buffer, or NULL for a framebuffer object. */
BackendPick backend_choose(const Resources *resources, Size size, const ColorBuffer *window);

#endif
