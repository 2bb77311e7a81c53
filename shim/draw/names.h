/* What happens when the program uses a name that one of our objects has. */
#ifndef GLACCUM_DRAW_NAMES_H
#define GLACCUM_DRAW_NAMES_H

#include "draw/resources.h"

/* Textures and programs are shared, so any context's count. Of the rest, only this one's do. */
static inline bool names_is_ours(const Resources *resources, ObjectKind kind, GLuint name) {
    if (kind == OBJECT_VERTEX_ARRAY)
        return name && name == resources->vertex_array;
    return objects_may_own(resources->objects, kind, name) &&
           objects_find(resources->objects, kind, name,
                        kind == OBJECT_FRAMEBUFFER ? resources->gl : NULL);
}

/* After an operation: another thread may have to move a texture, and must see what is in it. */
void names_publish_textures(Resources *resources);

/* Frees the name for the program. No display list may be open. */
void names_yield_texture(Resources *resources, GLuint name);
void names_yield_framebuffer(Resources *resources, GLuint name);

#endif
