/*
 * One accumulation buffer: a store, and the operations pending on it.
 *
 * The caller has checked that the operation is legal, is inside a quiet span, and holds the pool's
 * `use` lock to read.
 */
#ifndef GLACCUM_ACCUM_BUFFER_H
#define GLACCUM_ACCUM_BUFFER_H

#include "accum/device.h"

typedef struct Buffer Buffer;

typedef struct {
    GLenum op;
    double value;       /* finite */
    Size size;          /* of the framebuffer, not empty */
    Box scissor;        /* may reach outside it */
    ColorBuffer source; /* for GL_LOAD and GL_ACCUM */
    int outputs;        /* for GL_RETURN */
} Operation;

/* Allocates nothing in GL. `owner` names the drawable in the log. */
Buffer *buffer_create(const char *owner);

/* Needs no current context and no lock. */
void buffer_destroy(Buffer *buffer, Pool *pool);

/* Succeeds where the clear can be noted without GL work or the framebuffer's size. */
bool buffer_clear_lazily(Buffer *buffer, Box scissor, Color color);

void buffer_clear(Buffer *buffer, Device *device, Size size, Box scissor, Color color);
void buffer_operate(Buffer *buffer, Device *device, const Operation *operation);

#endif
