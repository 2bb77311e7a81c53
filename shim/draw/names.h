/*
 * Old programs use object names that they never generated, and one of our objects may have such a
 * name. These functions recognise that, and give the name up to the program.
 */
#ifndef GLACCUM_DRAW_NAMES_H
#define GLACCUM_DRAW_NAMES_H

#include "draw/resources.h"

/*
 * Textures and GLSL programs are shared, so one that we made in any context of the share group
 * counts. Framebuffers and vertex arrays count only if we made them in this context.
 */
static inline bool names_is_ours(const Resources *resources, ObjectKind kind, GLuint name) {
    if (kind == OBJECT_VERTEX_ARRAY)
        return name && name == resources->vertex_array;
    return objects_may_own(resources->objects, kind, name) &&
           objects_find(resources->objects, kind, name,
                        kind == OBJECT_FRAMEBUFFER ? resources->gl : NULL);
}

/*
 * Call after an accumulation operation in a share group that several threads use. Another thread
 * may have to move one of our textures to a new name, and must then see what we put in it.
 */
void names_publish_textures(Resources *resources);

/* These free the name for the program to use. No display list may be open. */
void names_yield_texture(Resources *resources, GLuint name);
void names_yield_framebuffer(Resources *resources, GLuint name);

#endif
