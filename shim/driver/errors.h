/*
 * Keeps our GL errors and debug messages apart from the program's.
 *
 * All our GL work happens inside an error scope. Errors that were pending when it began, and those
 * that the specification has us raise, are held; at its end they go back to the driver, or, where
 * no harmless call provokes them, wait for the glGetError hook.
 */
#ifndef GLACCUM_DRIVER_ERRORS_H
#define GLACCUM_DRIVER_ERRORS_H

#include "driver/refusals.h"

typedef struct {
    bool debug_output;
} ErrorScope;

typedef enum { GL_IS_READY, GL_IS_IN_PRIMITIVE, GL_IS_LOST } Readiness;

/* Unless it is ready, the driver has raised the error. */
Readiness gl_readiness(Gl *gl);

ErrorScope error_scope_begin(Gl *gl);
void error_scope_end(Gl *gl, ErrorScope scope);

/* Inside an error scope: consumes the error, if any, that our calls so far have caused. */
GLenum gl_take_own_error(const Gl *gl);

/* The same, for an error that we do not expect: it gets a warning. */
void gl_report_own_error(Gl *gl);

/* Inside an error scope: logs the cause, raises its error, and tells the debug output. */
void refuse(Gl *gl, Cause cause);

GLenum gl_take_held_error(Gl *gl);

#endif
