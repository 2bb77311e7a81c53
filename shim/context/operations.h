/* glAccum and glClear as the specification has them: what is checked, and in which order. */
#ifndef GLACCUM_CONTEXT_OPERATIONS_H
#define GLACCUM_CONTEXT_OPERATIONS_H

#include "context/context.h"

typedef enum {
    PROVIDER_US,
    PROVIDER_NATIVE, /* the driver's own buffer */
    PROVIDER_DRIVER, /* it has no buffer, nor can we supply one: it is to refuse the call */
    PROVIDER_NONE,   /* the context refuses every command now, and has raised the error */
} Provider;

/* Who answers for the accumulation buffer of the current draw framebuffer; if nobody, why. */
Provider operations_provider(Context *context, Cause *cause);

/* Each returns false where the call is the driver's. No display list may be open. */
bool operations_accum(Context *context, GLenum op, GLfloat value);
bool operations_clear(Context *context, GLbitfield mask);

#endif
