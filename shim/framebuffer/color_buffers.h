/* Describes the colour buffers of the framebuffer that is bound for both reading and drawing. */
#ifndef GLACCUM_FRAMEBUFFER_COLOR_BUFFERS_H
#define GLACCUM_FRAMEBUFFER_COLOR_BUFFERS_H

#include "driver/gl.h"

typedef struct {
    GLint bits[4];
    GLenum component_type;
    bool srgb;        /* the buffer's encoding is sRGB */
    bool decode_srgb; /* it is sRGB, and in the current state GL converts to and from linear */
    bool window;
    bool multisampled;
    bool upside_down; /* it is a texture of ours that holds plain bytes, top row first */
    bool unclamped;   /* it is a texture of ours whose values must not be clamped to [0, 1] */
} ColorBuffer;

/* The colour buffers that one operation reads or writes. */
typedef struct ColorBuffers {
    ColorBuffer first; /* the read buffer, or the first draw buffer */
    int outputs;       /* how many outputs a fragment shader needs to reach every draw buffer */
    bool all_bytes;    /* color_buffer_holds_bytes is true of every one */
} ColorBuffers;

/* Whether every channel that the buffer has is one unsigned byte that needs no sRGB decoding. */
bool color_buffer_holds_bytes(const ColorBuffer *buffer);
bool color_buffer_equals(const ColorBuffer *a, const ColorBuffer *b);

/*
 * These describe the read buffer and the draw buffers, and return false if there is none. `window`
 * says that framebuffer 0 is bound. Call them inside an error scope (driver/errors.h).
 */
bool color_buffers_for_reading(const Gl *gl, bool window, ColorBuffers *buffers);
bool color_buffers_for_drawing(const Gl *gl, bool window, ColorBuffers *buffers);

#endif
