/* Questions about the bound framebuffer and the state that decides where drawing lands. */
#ifndef GLACCUM_FRAMEBUFFER_BOUND_H
#define GLACCUM_FRAMEBUFFER_BOUND_H

#include "base/box.h"
#include "driver/refusals.h"

/* The conditional render in force. We keep track of it ourselves, as GL has no query for it. */
typedef struct {
    GLuint query; /* 0 for none */
    GLenum mode;
} Condition;

/* A context without separate read and draw bindings knows only GL_FRAMEBUFFER. */
static inline GLenum framebuffer_target(const Gl *gl, GLenum target) {
    return gl->can.blit ? target : GL_FRAMEBUFFER;
}

GLint attachment_parameter(const Gl *gl, GLenum target, GLenum attachment, GLenum name);

/* Returns the name of the framebuffer that is bound to `target`, which is 0 for the window. */
GLuint framebuffer_bound(const Gl *gl, GLenum target);
bool framebuffer_is_complete(const Gl *gl, GLenum target);
bool framebuffer_is_multisampled(const Gl *gl);
bool framebuffer_has_native_buffer(const Gl *gl);

/*
 * Whether drawing has no effect at present, because of rasterizer discard, select or feedback mode,
 * or a failed conditional render. If so, `*cause` says which.
 */
bool framebuffer_discards_drawing(const Gl *gl, Condition condition, Cause *cause);

/* Returns the scissor box, or BOX_EVERYTHING when the scissor test is off. */
Box framebuffer_scissor(const Gl *gl);

#endif
