/* The buffer that an operation acts on, and the size that it is to have. */
#ifndef GLACCUM_CONTEXT_TARGET_H
#define GLACCUM_CONTEXT_TARGET_H

#include "context/context.h"

typedef struct {
    GLuint framebuffer;        /* 0 for the window */
    FramebufferBuffer *object; /* unless it is the window */
    Buffer *buffer;            /* NULL for lack of memory */
} Target;

/* For the bound draw framebuffer, which is complete. Makes the buffer on demand. */
Target target_find(Context *context, Phase phase);

/* Of the framebuffer; empty for a drawable that is gone. Call inside an error scope. */
Size target_size(Context *context, Target target, bool begins_image);

/* Of the buffer, for a framebuffer of `size`. */
Size target_buffer_size(Context *context, Size size, bool begins_image);

/* Follows where samples go, whoever's buffer takes them, and warns of a return from elsewhere. */
void target_note_operation(Context *context, GLuint framebuffer, GLenum op);

#endif
