#include "gl/errors.h"

#include "base/log.h"

/* The error codes are consecutive, so a set of them is a bit mask. */
enum { ERROR_KINDS = GL_CONTEXT_LOST - GL_INVALID_ENUM + 1 };

static unsigned bit_of(GLenum error) {
    GLenum index = error - GL_INVALID_ENUM;
    return index < ERROR_KINDS ? 1U << index : 0;
}

/* A driver may keep a flag for each kind; a lost context may report itself for ever. */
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

bool gl_accepts_commands(Gl *gl) {
    if (gl_integer(gl, GL_MAX_TEXTURE_SIZE))
        return true;
    /* Between glBegin and glEnd even glGetError gives zero. The reset status is the program's. */
    unsigned errors = drain(gl);
    if (errors)
        WARN_ONCE("the GL context is lost; accumulation resumes in a new one");
    gl->held_errors |= errors;
    return false;
}

Quiet quiet_begin(Gl *gl) {
    gl->held_errors |= drain(gl);
    Quiet quiet = {gl->can.debug_output && gl->api.IsEnabled(GL_DEBUG_OUTPUT)};
    if (quiet.debug_output)
        gl->api.Disable(GL_DEBUG_OUTPUT);
    return quiet;
}

static bool release(Gl *gl, GLenum error) {
    bool held = gl->held_errors & bit_of(error);
    gl->held_errors &= ~bit_of(error);
    return held;
}

/* This way they also reach a program that links us but calls the driver's glGetError directly. */
static void hand_errors_to_driver(Gl *gl) {
    GLint unused = 0;
    if (release(gl, GL_INVALID_ENUM))
        gl->api.GetIntegerv(GL_NONE, &unused);
    if (release(gl, GL_INVALID_VALUE))
        gl->api.GetProgramiv(0, GL_LINK_STATUS, &unused);
    if (release(gl, GL_INVALID_OPERATION))
        gl->api.GetQueryObjectuiv(0, GL_QUERY_RESULT_AVAILABLE, (GLuint *)&unused);
}

void quiet_end(Gl *gl, Quiet quiet) {
    GLenum stray = gl_take_own_error(gl);
    if (stray == GL_OUT_OF_MEMORY || stray == GL_CONTEXT_LOST)
        gl_raise(gl, stray);
    if (stray)
        WARN_ONCE("the driver refused one of our calls (GL error 0x%04x); the image may be wrong",
                  stray);
    hand_errors_to_driver(gl);
    if (quiet.debug_output)
        gl->api.Enable(GL_DEBUG_OUTPUT);
}

GLenum gl_take_own_error(const Gl *gl) {
    return first_of(drain(gl));
}

void gl_raise(Gl *gl, GLenum error) {
    if (!gl->held_errors)
        gl->held_errors = bit_of(error);
}

GLenum gl_take_held_error(Gl *gl) {
    GLenum error = first_of(gl->held_errors);
    release(gl, error);
    return error;
}
