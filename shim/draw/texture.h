/* Allocating, filling and copying our textures. Everything here runs inside an error scope. */
#ifndef GLACCUM_DRAW_TEXTURE_H
#define GLACCUM_DRAW_TEXTURE_H

#include "draw/resources.h"

static inline bool texture_is(const Object *texture, const Format *format, Size size) {
    return texture && texture->format == format && size_equals(texture->size, size);
}

/* Makes `*texture`, which may be NULL, one that can be drawn to. A change loses its contents. */
Outcome texture_ensure(Resources *resources, Object **texture, const Format *format, Size size);

/* Frees the storage but keeps the name, so that the program's next names stay small. */
void texture_empty(const Resources *resources, Object *texture);

/* Fills `box` with pixels as its format lays them out. */
void texture_upload(const Resources *resources, const Object *texture, Box box, const void *pixels);

/* Sets every texel to zero. Needs framebuffer objects. */
bool texture_zero(Resources *resources, const Object *texture);

/* Copies `box` of the read buffer, or of `from`, to a place `rise` rows higher. */
void texture_copy_from_read_buffer(const Resources *resources, const Object *to, Box box, int rise);
bool texture_copy(Resources *resources, const Object *to, const Object *from, Box box, int rise);

/* Blits between the texture and the bound framebuffer. A box may be upside down. */
bool texture_blit_in(Resources *resources, const Object *texture, Box from, Box to);
bool texture_blit_out(Resources *resources, const Object *texture, Box from, Box to);

/* Moves the texture, contents and all, to another name. Its storage is lost if that fails. */
void texture_give_up_name(Resources *resources, Object *texture);

#endif
