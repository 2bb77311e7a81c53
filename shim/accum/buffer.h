/*
 * One accumulation buffer. It records operations as pending terms (accum/pending.h), and leaves all
 * work on pixels to a back end (accum/store.h).
 *
 * The caller has checked that the operation is legal, is inside an error scope (driver/errors.h),
 * and holds the share group's `use` lock for reading (objects/own_objects.h).
 */
#ifndef GLACCUM_ACCUM_BUFFER_H
#define GLACCUM_ACCUM_BUFFER_H

#include "accum/store.h"

typedef struct Buffer Buffer;

/* The first five kinds are in the same order as GL's constants, GL_ACCUM to GL_ADD. */
typedef enum { OP_ACCUM, OP_LOAD, OP_RETURN, OP_MULT, OP_ADD, OP_CLEAR } OperationKind;

typedef struct {
    const Backend *backend;
    const char *reason; /* why this back end was picked, for the log */
    /* Switch at once. Otherwise the switch waits until the buffer holds no pixels. */
    bool at_once;
} BackendPick;

typedef struct {
    OperationKind kind;
    double value;               /* glAccum's argument, always finite */
    Color color;                /* the clear value, for OP_CLEAR */
    Size size;                  /* the size that the buffer is to have */
    Box box;                    /* the area to act on: within `size`, and not empty */
    const ColorBuffers *colors; /* the colour buffers that the operation reads or draws to */
    BackendPick pick;           /* the back end that should do the work */
} Operation;

/* Allocates nothing in GL. `owner` names the drawable in the log. */
Buffer *buffer_create(const char *owner);

/* Needs no current context and no lock. `buffer` may be NULL. */
void buffer_destroy(Buffer *buffer, OwnObjects *objects);

/*
 * Tries to clear the buffer just by noting the colour, which needs neither a back end nor the
 * framebuffer's size. If it returns false, the clear must go through buffer_operate.
 */
bool buffer_clear_lazily(Buffer *buffer, Box scissor, Color color);

/* Runs the operation. After UNSUPPORTED, the caller may try it again with another back end. */
Outcome buffer_operate(Buffer *buffer, Resources *resources, OwnObjects *objects,
                       const Operation *operation);

#endif
