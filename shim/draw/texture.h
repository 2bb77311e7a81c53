/* Allocates, fills and copies our textures. Call these inside an error scope (driver/errors.h). */
#ifndef GLACCUM_DRAW_TEXTURE_H
#define GLACCUM_DRAW_TEXTURE_H

#include "draw/resources.h"

static inline bool texture_is(const Object *texture, const Format *format, Size size) {
    return texture && texture->format == format && size_equals(texture->size, size);
}

/*
 * Makes `*texture` a texture of that format and size which can be drawn to, and creates it if it is
 * NULL. A change of format or size loses its contents.
 */
Outcome texture_ensure(Resources *resources, Object **texture, const Format *format, Size size);

/* Frees the storage but keeps the name, so that the program's next names stay small. */
void texture_empty(const Resources *resources, Object *texture);

/* Fills `box` with `pixels`, which have the layout and type of the texture's format. */
void texture_upload(const Resources *resources, const Object *texture, Box box, const void *pixels);

/* Sets every texel to zero. Needs framebuffer objects. */
bool texture_zero(Resources *resources, const Object *texture);

/* These copy `box` of the read buffer, or of `from`, to a place `rise` rows higher in `to`. */
void texture_copy_from_read_buffer(const Resources *resources, const Object *to, Box box, int rise);
bool texture_copy(Resources *resources, const Object *to, const Object *from, Box box, int rise);

/*
 * These blit from the read framebuffer into the texture, and from the texture to the draw
 * framebuffer. A box may be upside down.
 */
bool texture_blit_in(Resources *resources, const Object *texture, Box from, Box to);
bool texture_blit_out(Resources *resources, const Object *texture, Box from, Box to);

/*
 * Moves the texture and its contents to a new name, so that the program can have the old one. If
 * that fails, the texture is left with no storage.
 */
void texture_give_up_name(Resources *resources, Object *texture);

#endif
