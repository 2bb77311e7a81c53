/* The size of a framebuffer object, which GL tells only attachment by attachment. */
#ifndef GLACCUM_FRAMEBUFFER_SIZE_H
#define GLACCUM_FRAMEBUFFER_SIZE_H

#include "base/box.h"
#include "driver/gl.h"

/*
 * Returns the size of the bound draw framebuffer object, which is the area that all its attachments
 * cover. `before` is the size that it had last time. If the attachments have been deleted and
 * cannot be asked, the result is `before`, grown to cover the viewport. Call inside an error scope
 * (driver/errors.h).
 */
Size framebuffer_object_size(const Gl *gl, Size before);

#endif
