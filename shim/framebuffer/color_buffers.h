/* Describes the colour buffers of the framebuffer that is bound for both reading and drawing. */
#ifndef GLACCUM_FRAMEBUFFER_COLOR_BUFFERS_H
#define GLACCUM_FRAMEBUFFER_COLOR_BUFFERS_H

#include "driver/gl.h"

typedef struct {
    GLint bits[4];
    GLenum component_type;
    bool srgb;        /* its encoding */
    bool decode_srgb; /* and GL would now convert between that and linear */
    bool window;
    bool multisampled;
    bool upside_down; /* a copy of ours, of plain bytes, with its top row first */
    bool unclamped;   /* a texture of ours, whose values count beyond [0, 1] too */
} ColorBuffer;

/* The colour buffers that one operation reads or writes. */
typedef struct ColorBuffers {
    ColorBuffer first; /* the read buffer, or the first draw buffer */
    int outputs;       /* that a fragment shader needs, to reach every draw buffer */
    bool all_bytes;    /* color_buffer_holds_bytes is true of every one */
} ColorBuffers;

/* Each channel that it has is one byte, which stands for itself. */
bool color_buffer_holds_bytes(const ColorBuffer *buffer);
bool color_buffer_equals(const ColorBuffer *a, const ColorBuffer *b);

/* Each is false where there is no such buffer. Call inside an error scope. */
bool color_buffers_for_reading(const Gl *gl, bool window, ColorBuffers *buffers);
bool color_buffers_for_drawing(const Gl *gl, bool window, ColorBuffers *buffers);

#endif
