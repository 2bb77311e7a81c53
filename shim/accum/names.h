/* What happens when the program uses a name that one of our objects has. */
#ifndef GLACCUM_ACCUM_NAMES_H
#define GLACCUM_ACCUM_NAMES_H

#include "accum/device.h"

/* Textures are shared, so any context's count. Of framebuffers, only this context's do. */
static inline bool names_is_ours(const Device *device, ObjectKind kind, GLuint name) {
    return pool_may_own(device->pool, kind, name) &&
           pool_find(device->pool, kind, name, kind == OBJECT_FRAMEBUFFER ? device->gl : NULL);
}

/* Frees the name for the program. No display list may be open. */
void names_yield_texture(Device *device, GLuint name);
void names_yield_framebuffer(Device *device, GLuint name);

#endif
