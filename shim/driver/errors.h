/*
 * Keeps our GL errors and debug messages apart from the program's.
 *
 * All our GL work happens inside an error scope, that is, between error_scope_begin and
 * error_scope_end. Errors that were pending when the scope began, and those that the specification
 * has us raise, are held in the Gl. At the end of the scope we put each back into the driver, by a
 * harmless call that provokes it. An error for which there is no such call stays held until our
 * glGetError hook returns it.
 */
#ifndef GLACCUM_DRIVER_ERRORS_H
#define GLACCUM_DRIVER_ERRORS_H

#include "driver/refusals.h"

typedef struct {
    bool debug_output; /* the program had GL_DEBUG_OUTPUT enabled; it is off inside the scope */
} ErrorScope;

typedef enum { GL_IS_READY, GL_IS_IN_PRIMITIVE, GL_IS_LOST } Readiness;

/*
 * Says whether the context accepts commands. If it does not, our question has already made the
 * driver raise the error that the program's call is due.
 */
Readiness gl_readiness(Gl *gl);

ErrorScope error_scope_begin(Gl *gl);
void error_scope_end(Gl *gl, ErrorScope scope);

/* Inside an error scope: consumes the error, if any, that our calls so far have caused. */
GLenum gl_take_own_error(const Gl *gl);

/* Like gl_take_own_error, where we expect no error: if there is one, the user gets a warning. */
void gl_report_own_error(Gl *gl);

/*
 * Inside an error scope: refuses the program's call. It logs the cause, raises the cause's error if
 * it has one, and has the end of the scope tell the program's debug output.
 */
void refuse(Gl *gl, Cause cause);

/* For the glGetError hook: returns one held error and forgets it. */
GLenum gl_take_held_error(Gl *gl);

#endif
