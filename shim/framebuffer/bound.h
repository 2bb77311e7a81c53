/* Questions about the bound framebuffer and the state that decides where drawing lands. */
#ifndef GLACCUM_FRAMEBUFFER_BOUND_H
#define GLACCUM_FRAMEBUFFER_BOUND_H

#include "base/box.h"
#include "driver/refusals.h"

/* The conditional render in force; GL has no query for it. */
typedef struct {
    GLuint query; /* 0 for none */
    GLenum mode;
} Condition;

static inline GLenum framebuffer_target(const Gl *gl, GLenum target) {
    return gl->can.blit ? target : GL_FRAMEBUFFER;
}

GLint attachment_parameter(const Gl *gl, GLenum target, GLenum attachment, GLenum name);

/* 0 for the window. */
GLuint framebuffer_bound(const Gl *gl, GLenum target);
bool framebuffer_is_complete(const Gl *gl, GLenum target);
bool framebuffer_is_multisampled(const Gl *gl);
bool framebuffer_has_native_buffer(const Gl *gl);

/* Rasterizer discard, select or feedback mode, or a failed conditional render. */
bool framebuffer_discards_drawing(const Gl *gl, Condition condition, Cause *cause);

/* BOX_EVERYTHING when the scissor test is off. */
Box framebuffer_scissor(const Gl *gl);

#endif
