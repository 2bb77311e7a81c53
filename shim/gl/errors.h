/*
 * Keeps our GL errors and debug messages apart from the program's.
 *
 * All our GL work happens inside a quiet span. Errors that were pending when it began, and those
 * that the specification has us raise, are held; at its end they go back to the driver, or, where
 * no harmless call provokes them, wait for the glGetError hook.
 */
#ifndef GLACCUM_GL_ERRORS_H
#define GLACCUM_GL_ERRORS_H

#include "gl/driver.h"

typedef struct {
    bool debug_output;
} Quiet;

/* False between glBegin and glEnd and in a lost context; the driver has then raised the error. */
bool gl_accepts_commands(Gl *gl);

Quiet quiet_begin(Gl *gl);
void quiet_end(Gl *gl, Quiet quiet);

/* Inside a quiet span: consumes the error, if any, that our calls so far have caused. */
GLenum gl_take_own_error(const Gl *gl);

/* Inside a quiet span: an error for the program. As in GL, an earlier one wins. */
void gl_raise(Gl *gl, GLenum error);

GLenum gl_take_held_error(Gl *gl);

#endif
