/* The texture formats that we allocate. */
#ifndef GLACCUM_GL_FORMATS_H
#define GLACCUM_GL_FORMATS_H

#include "gl/driver.h"

typedef struct {
    GLenum internal, layout, type; /* as glTexImage2D takes them */
    int bytes;                     /* of a pixel, as drivers pad it */
    GLenum component_type;
    GLint bits[4];
} Format;

extern const Format format_rgba16f, format_rgba32f;

/* A colour buffer, as GL describes it. */
typedef struct {
    GLint bits[4];
    GLenum component_type;
    bool decode_srgb; /* GL would convert between sRGB and linear here */
    bool window;
    bool multisampled;
} ColorBuffer;

/* Whether a copy in the window's own layout, top row first, spares the driver a conversion. */
static inline bool can_copy_plainly(const Gl *gl, const ColorBuffer *source) {
    return source->window && !source->multisampled && gl->can.plain_window_copy;
}

/* The format that holds a copy of `source` without loss, and is the cheapest to copy into. */
const Format *format_for_copy(const Gl *gl, const ColorBuffer *source);

#endif
