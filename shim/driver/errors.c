#include "driver/errors.h"

#include "base/log.h"

#include <stdio.h>

/* The error codes are consecutive, so a set of them is a bit mask. */
enum { ERROR_KINDS = GL_CONTEXT_LOST - GL_INVALID_ENUM + 1 };

static unsigned bit_of(GLenum error) {
    GLenum index = error - GL_INVALID_ENUM;
    return index < ERROR_KINDS ? 1U << index : 0;
}

/*
 * Takes every pending error from the driver, which may keep a flag for each kind. The loop is
 * bounded because a lost context may report GL_CONTEXT_LOST for ever.
 */
static unsigned drain(const Gl *gl) {
    unsigned errors = 0;
    for (int i = 0; i < ERROR_KINDS; i++) {
        GLenum error = gl->api.GetError();
        if (error == GL_NO_ERROR)
            break;
        errors |= bit_of(error);
    }
    return errors;
}

static GLenum first_of(unsigned errors) {
    return errors ? GL_INVALID_ENUM + (GLenum)__builtin_ctz(errors) : GL_NO_ERROR;
}

Readiness gl_readiness(Gl *gl) {
    if (gl_integer(gl, GL_MAX_TEXTURE_SIZE))
        return GL_IS_READY;
    /*
     * The query failed, so we are between glBegin and glEnd, where even glGetError gives zero, or
     * the context is lost. We do not ask for the reset status, which is the program's to collect.
     */
    unsigned errors = drain(gl);
    gl->held_errors |= errors;
    return errors ? GL_IS_LOST : GL_IS_IN_PRIMITIVE;
}

ErrorScope error_scope_begin(Gl *gl) {
    gl->held_errors |= drain(gl);
    gl->refusal = NULL;
    ErrorScope scope = {gl->can.debug_output && gl->api.IsEnabled(GL_DEBUG_OUTPUT)};
    if (scope.debug_output)
        gl->api.Disable(GL_DEBUG_OUTPUT);
    return scope;
}

static bool release(Gl *gl, GLenum error) {
    bool held = gl->held_errors & bit_of(error);
    gl->held_errors &= ~bit_of(error);
    return held;
}

/*
 * Raises held errors in the driver again, by harmless calls that provoke them. This way they also
 * reach a program that links with us but calls the driver's glGetError directly.
 */
static void hand_errors_to_driver(Gl *gl) {
    GLint unused = 0;
    if (release(gl, GL_INVALID_ENUM))
        gl->api.GetIntegerv(GL_NONE, &unused);
    if (gl->can.glsl && release(gl, GL_INVALID_VALUE))
        gl->api.GetProgramiv(0, GL_LINK_STATUS, &unused);
    if (gl->api.GetQueryObjectuiv && release(gl, GL_INVALID_OPERATION))
        gl->api.GetQueryObjectuiv(0, GL_QUERY_RESULT_AVAILABLE, (GLuint *)&unused);
}

/* KHR_debug lets no one but the driver insert a message whose source is the API. */
static void tell_debug_output(const Gl *gl, const Refusal *refusal) {
    char text[256];
    (void)snprintf(text, sizeof text, "glaccum: %s", refusal->text);
    gl->api.DebugMessageInsert(GL_DEBUG_SOURCE_THIRD_PARTY,
                               refusal->error ? GL_DEBUG_TYPE_ERROR : GL_DEBUG_TYPE_OTHER,
                               refusal->error, refusal->severity, -1, text);
}

/* As in GL, an earlier error wins. */
static void raise_error(Gl *gl, GLenum error) {
    if (!gl->held_errors)
        gl->held_errors = bit_of(error);
}

void refuse(Gl *gl, Cause cause) {
    refusal_log(cause);
    gl->refusal = &refusals[cause];
    raise_error(gl, gl->refusal->error);
}

void gl_report_own_error(Gl *gl) {
    GLenum stray = gl_take_own_error(gl);
    if (stray == GL_OUT_OF_MEMORY || stray == GL_CONTEXT_LOST)
        raise_error(gl, stray);
    if (stray)
        WARN_ONCE("the driver refused one of our calls (GL error 0x%04x); the image may be wrong",
                  stray);
}

void error_scope_end(Gl *gl, ErrorScope scope) {
    gl_report_own_error(gl);
    hand_errors_to_driver(gl);
    if (!scope.debug_output)
        return;
    gl->api.Enable(GL_DEBUG_OUTPUT);
    if (gl->refusal)
        tell_debug_output(gl, gl->refusal);
}

GLenum gl_take_own_error(const Gl *gl) {
    return first_of(drain(gl));
}

GLenum gl_take_held_error(Gl *gl) {
    GLenum error = first_of(gl->held_errors);
    release(gl, error);
    return error;
}
