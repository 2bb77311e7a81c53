/* The size of a framebuffer object, which GL tells only attachment by attachment. */
#ifndef GLACCUM_FRAMEBUFFER_SIZE_H
#define GLACCUM_FRAMEBUFFER_SIZE_H

#include "base/box.h"
#include "driver/gl.h"

/*
 * Of the bound draw framebuffer: what all attachments cover. Where they are deleted and cannot be
 * asked, the size that it had `before`, grown to the viewport. Call inside an error scope.
 */
Size framebuffer_object_size(const Gl *gl, Size before);

#endif
