/* The texture formats that we allocate. */
#ifndef GLACCUM_FRAMEBUFFER_FORMATS_H
#define GLACCUM_FRAMEBUFFER_FORMATS_H

#include "framebuffer/color_buffers.h"

typedef struct {
    GLenum internal, layout, type; /* as glTexImage2D takes them */
    int bytes;                     /* the size of a pixel, with the padding that drivers add */
    GLenum component_type;
    GLint bits[4];
} Format;

extern const Format format_rgba16f, format_rgba32f, format_srgba8, format_sized_bgra8;

/*
 * Returns the format with a byte for each channel, in BGRA or RGBA order, or NULL if the context
 * has no such format.
 */
const Format *format_of_bytes(const Gl *gl, bool blue_first);

/* Returns the format with just the bits and component type of `source`, sRGB aside, or NULL. */
const Format *format_exactly_like(const Gl *gl, const ColorBuffer *source);

/* Returns a four-channel format that loses nothing of `source`, as far as the context has one. */
const Format *format_at_least_like(const Gl *gl, const ColorBuffer *source);

#endif
