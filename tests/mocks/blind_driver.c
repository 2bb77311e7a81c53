/*
 * Goes between the library and a driver that checks every call but draws nothing. The library's
 * self-tests would fail there, and it would give up its shaders. So each of their read-backs is
 * made to run out of memory, after which the library trusts the path that it could not test.
 */
#include "blind_driver.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

BlindDriver blind_driver;

static GLenum injected_error;

static void *driver_function(const char *name) {
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, "eglGetProcAddress"))(name);
}

#define DRIVER(name) ((__typeof__(&(name)))driver_function(#name))

static void blind_glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout,
                               GLenum type, void *out) {
    DRIVER(glReadPixels)(x, y, width, height, layout, type, out);
    if (width > WIDEST_SELF_TEST)
        blind_driver.read_backs++;
    else
        injected_error = GL_OUT_OF_MEMORY;
}

static GLenum blind_glGetError(void) {
    GLenum error = DRIVER(glGetError)();
    if (error) {
        fprintf(stderr, "the driver gave the library error 0x%04x\n", error);
        return error;
    }
    error = injected_error;
    injected_error = GL_NO_ERROR;
    return error;
}

static void blind_glLinkProgram(GLuint program) {
    GLint linked = GL_FALSE;
    char log[1024] = "";
    DRIVER(glLinkProgram)(program);
    DRIVER(glGetProgramiv)(program, GL_LINK_STATUS, &linked);
    DRIVER(glGetProgramInfoLog)(program, sizeof log, NULL, log);
    if (!linked)
        fprintf(stderr, "the driver did not link the library's program: %s\n", log);
}

static void count_draw(void) {
    GLint program = 0;
    GLint viewport[4] = {0};
    DRIVER(glGetIntegerv)(GL_CURRENT_PROGRAM, &program);
    DRIVER(glGetIntegerv)(GL_VIEWPORT, viewport);
    blind_driver.shader_draws += program && viewport[2] > WIDEST_SELF_TEST;
}

static void blind_glBegin(GLenum mode) {
    count_draw();
    DRIVER(glBegin)(mode);
}

static void blind_glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    count_draw();
    DRIVER(glDrawArrays)(mode, first, count);
}

#define ENTRY(name)                                                                                \
    { #name, (void *)blind_##name }

/* Only the library asks; the tests are linked with GL. */
void *eglGetProcAddress(const char *name) {
    static const struct {
        const char *name;
        void *function;
    } wrappers[] = {ENTRY(glReadPixels), ENTRY(glGetError), ENTRY(glLinkProgram), ENTRY(glBegin),
                    ENTRY(glDrawArrays)};
    for (size_t i = 0; i < sizeof wrappers / sizeof *wrappers; i++) {
        if (!strcmp(name, wrappers[i].name))
            return wrappers[i].function;
    }
    return driver_function(name);
}
