/* Allocating and copying our textures. Everything here runs inside a quiet span. */
#ifndef GLACCUM_ACCUM_TEXTURE_H
#define GLACCUM_ACCUM_TEXTURE_H

#include "accum/device.h"

/* Where a sample comes from, and how its copy lies in the texture. */
typedef struct {
    const Format *format;
    bool flipped; /* top row first, as in a window: then the driver need not turn it over */
} CopyLayout;

/* Makes `*texture`, which may be NULL, one that can be drawn to. A change loses its contents. */
bool texture_ensure(Device *device, Object **texture, const Format *format, Size size);

/* Frees the storage but keeps the name, so that the program's next names stay small. */
void texture_empty(const Device *device, Object *texture);

bool texture_copy(Device *device, const Object *to, const Object *from, Box box);

/* Copies `box` of the read buffer, resolving its samples. */
bool texture_capture(Device *device, const Object *to, bool flipped, Box box);

/* Moves the texture, contents and all, to another name. Its storage is lost if that fails. */
void texture_give_up_name(Device *device, Object *texture);

#endif
