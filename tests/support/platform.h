/* Contexts and surfaces on GLX and EGL, behind one interface. Any failure fails the test. */
#ifndef TESTS_PLATFORM_H
#define TESTS_PLATFORM_H

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glx.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "wayland_windows.h"

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef enum { API_COMPAT, API_CORE, API_GLES } Api;
typedef enum { TARGET_FBO, TARGET_PBUFFER, TARGET_WINDOW } TargetKind;

/*
 * From the command line: SUITE WAY compat|core|gles|layer fbo|pbuffer|window [TEST]. WAY is glx, or
 * egl for X11 with a window and no display otherwise. EGL can also be held to x11, wayland or
 * device.
 */
typedef struct {
    bool glx;
    Api api;
    bool layer; /* API_COMPAT by way of gl4es. With EGL, the context under it is our own. */
    TargetKind target;
    const char *way;
    Display *display; /* NULL for EGL without X */
    const WaylandWindows *wayland;
    EGLDisplay egl;
} Platform;

extern Platform platform;

typedef struct {
    int bits[4]; /* of red, green, blue and alpha; of a float, those of its fraction will do */
    GLenum type; /* GL_UNSIGNED_NORMALIZED, GL_SIGNED_NORMALIZED or GL_FLOAT */
} Channels;

/* All zero means double-buffered RGBA8 with depth and stencil. */
typedef struct {
    int width, height;
    int samples;
    GLenum format; /* a sized internal format, also for windows */
    bool single_buffered;
    bool native; /* with the driver's own accumulation buffer */
    bool debug;
    /* For tests that go through all that a driver offers. */
    void *config;       /* a GLXFBConfig or EGLConfig, instead of one that fits the above */
    EGLint color_space; /* of an EGL surface */
    Channels channels;  /* as the driver describes them, instead of what `format` promises */
} Wish;

typedef struct {
    Window window;    /* or a wl_egl_window */
    uintptr_t handle; /* 0 for surfaceless */
} Surface;

/*
 * Ends the test as "not offered here" unless the driver has what it needs, which `what` names in
 * printf's way. `make check-drivers` fails a test that no driver offers.
 */
void require(bool offered, const char *what, ...) __attribute__((format(printf, 2, 3)));
/* Of the current context. */
bool has_extension(const char *name);
/* This version (33 for 3.3) of desktop GL or of GLES, or else the extension, if one is named. */
enum { NEVER = 99 };
bool has_gl(int desktop, int gles, const char *extension);
void require_gl(int desktop, int gles, const char *extension);

void platform_start(int argc, char **argv);
void platform_connect(void);
void platform_disconnect(void);

void *context_new(Wish wish, void *share);
void context_free(void *context);

/* Its handle is 0 if the config does not go with the wish's `color_space`. */
Surface surface_new(Wish wish);
/* A child of `parent`, for a window. */
Surface surface_new_in(Wish wish, Window parent);
void surface_free(Surface surface);

void make_current(void *context, Surface surface);
void make_current_apart(void *context, Surface draw, Surface read);
void release_current(void);
void *current_context(void);
void swap_buffers(Surface surface);

/* 33 for 3.3, of the current context. */
int gl_version(void);
GLint gl_integer(GLenum name);

/* A function that the GL libraries do not export. */
void *gl_function(const char *name);
/* Whether GL calls go to the X server, where each answer costs a round trip. */
bool is_indirect(void);

/* The bits of red, green, blue and alpha in a format that Wish may name. */
const int *format_bits(GLenum format);
Channels channels_of(Wish wish);

#endif
