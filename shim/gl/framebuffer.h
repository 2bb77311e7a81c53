/* Questions about the bound framebuffer and the state that decides where drawing lands. */
#ifndef GLACCUM_GL_FRAMEBUFFER_H
#define GLACCUM_GL_FRAMEBUFFER_H

#include "base/box.h"
#include "gl/formats.h"

/* The conditional render in force; GL has no query for it. */
typedef struct {
    GLuint query; /* 0 for none */
    GLenum mode;
} Condition;

static inline GLenum framebuffer_target(const Gl *gl, GLenum target) {
    return gl->can.blit ? target : GL_FRAMEBUFFER;
}

GLint attachment_parameter(const Gl *gl, GLenum target, GLenum attachment, GLenum name);

bool framebuffer_is_complete(const Gl *gl, GLenum target);
bool framebuffer_has_native_buffer(const Gl *gl);

/* Rasterizer discard, select or feedback mode, or a failed conditional render. */
bool framebuffer_discards_drawing(const Gl *gl, Condition condition);

/* BOX_EVERYTHING when the scissor test is off. */
Box framebuffer_scissor(const Gl *gl);

/* False when the read buffer is GL_NONE. */
bool framebuffer_describe_read_buffer(const Gl *gl, bool window, ColorBuffer *buffer);

/* How many outputs a fragment shader needs to reach every draw buffer; 0 when there is none. */
int framebuffer_output_count(const Gl *gl);

#endif
