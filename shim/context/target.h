/* The buffer that an operation acts on, and the size that it is to have. */
#ifndef GLACCUM_CONTEXT_TARGET_H
#define GLACCUM_CONTEXT_TARGET_H

#include "context/context.h"

typedef struct {
    GLuint framebuffer;        /* 0 for the window */
    FramebufferBuffer *object; /* our record of the framebuffer object; NULL for the window */
    Buffer *buffer;            /* NULL for lack of memory */
} Target;

/* The bound draw framebuffer must be complete. Finds its target, making the buffer on demand. */
Target target_find(Context *context, Phase phase);

/*
 * Returns the size of the target's framebuffer, which is empty for a drawable that is gone.
 * `begins_image` says that the operation replaces the whole buffer, and makes us ask for a window's
 * size anew. Call inside an error scope (driver/errors.h).
 */
Size target_size(Context *context, Target target, bool begins_image);

/* Returns the size that the accumulation buffer is to have, for a framebuffer of `size`. */
Size target_buffer_size(Context *context, Size size, bool begins_image);

/*
 * Call for each glAccum, whether the buffer is ours or the driver's. It notes which framebuffers
 * have had a GL_LOAD or GL_ACCUM, and warns if the GL_RETURN then comes in one that has not.
 */
void target_note_operation(Context *context, GLuint framebuffer, GLenum op);

#endif
