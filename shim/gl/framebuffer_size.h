/* The size of a framebuffer object, which GL tells only attachment by attachment. */
#ifndef GLACCUM_GL_FRAMEBUFFER_SIZE_H
#define GLACCUM_GL_FRAMEBUFFER_SIZE_H

#include "base/box.h"
#include "gl/driver.h"

/* Of the bound draw framebuffer: what all attachments cover. Call inside a quiet span. */
Size framebuffer_object_size(const Gl *gl);

#endif
