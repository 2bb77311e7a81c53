/* The texture formats that we allocate. */
#ifndef GLACCUM_FRAMEBUFFER_FORMATS_H
#define GLACCUM_FRAMEBUFFER_FORMATS_H

#include "framebuffer/color_buffers.h"

typedef struct {
    GLenum internal, layout, type; /* as glTexImage2D takes them */
    int bytes;                     /* of a pixel, as drivers pad it */
    GLenum component_type;
    GLint bits[4];
} Format;

extern const Format format_rgba16f, format_rgba32f, format_srgba8, format_sized_bgra8;

/* A byte for each channel, blue first or red first. NULL where the context has no such texture. */
const Format *format_of_bytes(const Gl *gl, bool blue_first);

/* The format with the very bits of `source`, its encoding apart, or NULL. */
const Format *format_exactly_like(const Gl *gl, const ColorBuffer *source);

/* One with four channels that loses nothing of `source`, as far as the context has one. */
const Format *format_at_least_like(const Gl *gl, const ColorBuffer *source);

#endif
