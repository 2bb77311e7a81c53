/* glAccum and glClear as the specification has them: what is checked, and in which order. */
#ifndef GLACCUM_CONTEXT_OPERATIONS_H
#define GLACCUM_CONTEXT_OPERATIONS_H

#include "context/context.h"

typedef enum {
    PROVIDER_US,
    PROVIDER_NATIVE, /* the driver has an accumulation buffer of its own, which we leave alone */
    PROVIDER_DRIVER, /* neither we nor the driver have a buffer, so the driver is to refuse */
    PROVIDER_NONE,   /* the context is refusing every command, and has raised the error */
} Provider;

/*
 * Says who provides the accumulation buffer of the current draw framebuffer. For PROVIDER_DRIVER
 * and PROVIDER_NONE, `*cause` says why there is no buffer to use.
 */
Provider operations_provider(Context *context, Cause *cause);

/*
 * These run glAccum, and a glClear whose mask has GL_ACCUM_BUFFER_BIT. They return false if the
 * caller is to pass the call on to the driver. No display list may be open.
 */
bool operations_accum(Context *context, GLenum op, GLfloat value);
bool operations_clear(Context *context, GLbitfield mask);

#endif
