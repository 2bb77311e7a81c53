/*
 * One accumulation buffer: turns operations into pending terms, and has a back end do the rest.
 *
 * The caller has checked that the operation is legal, is inside an error scope, and holds the
 * objects' `use` lock to read.
 */
#ifndef GLACCUM_ACCUM_BUFFER_H
#define GLACCUM_ACCUM_BUFFER_H

#include "accum/store.h"

typedef struct Buffer Buffer;

/* The first five are in the order of GL's names for them. */
typedef enum { OP_ACCUM, OP_LOAD, OP_RETURN, OP_MULT, OP_ADD, OP_CLEAR } OperationKind;

typedef struct {
    const Backend *backend;
    const char *reason; /* for the log */
    bool at_once;       /* and not when the buffer next holds no pixels */
} BackendPick;

typedef struct {
    OperationKind kind;
    double value;               /* finite */
    Color color;                /* of a clear */
    Size size;                  /* that the buffer is to have */
    Box box;                    /* within that size, and not empty */
    const ColorBuffers *colors; /* that it reads or draws */
    BackendPick pick;
} Operation;

/* Allocates nothing in GL. `owner` names the drawable in the log. */
Buffer *buffer_create(const char *owner);

/* Needs no current context and no lock. `buffer` may be NULL. */
void buffer_destroy(Buffer *buffer, OwnObjects *objects);

/* Succeeds where the clear can be noted without a back end or the framebuffer's size. */
bool buffer_clear_lazily(Buffer *buffer, Box scissor, Color color);

/* After UNSUPPORTED it may be tried with another back end. */
Outcome buffer_operate(Buffer *buffer, Resources *resources, OwnObjects *objects,
                       const Operation *operation);

#endif
