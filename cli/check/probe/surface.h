/*
 * A context on a pbuffer or an X window, from GLX or EGL. Their libraries are opened at run time,
 * so that the launcher starts where they are missing. A probe is short-lived, and releases nothing.
 */
#ifndef GLACCUM_CLI_PROBE_SURFACE_H
#define GLACCUM_CLI_PROBE_SURFACE_H

#include "job.h"

/* Odd, so that no row is a whole number of vectors; unequal, so that swapping them shows. */
enum { SURFACE_WIDTH = 19, SURFACE_HEIGHT = 13, SURFACE_SAMPLES = 4 };

/* Always with 8 bits a channel. */
typedef struct {
    ContextKind kind;
    bool alpha;
    bool multisampled;
    bool native_buffer;
    bool window;
    bool large;
} SurfaceRequest;

static inline int surface_width(SurfaceRequest request) {
    return request.large ? LARGE_WIDTH : SURFACE_WIDTH;
}

static inline int surface_height(SurfaceRequest request) {
    return request.large ? LARGE_HEIGHT : SURFACE_HEIGHT;
}

typedef void (*Function)(void);

/* `connect` and `make_current` return why they failed, or NULL. */
typedef struct {
    const char *(*connect)(void);
    const char *(*make_current)(SurfaceRequest request);
    Function (*find_function)(const char *name);
} WindowSystem;

extern const WindowSystem glx_window_system, egl_window_system;

/* For lists of functions: a member that can point to the function of that name. */
#define FUNCTION_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */

/* Fills that member of `api` from `library`, as a further term of a condition. */
#define AND_LOADED(name) &&(api.name = (__typeof__(api.name))dlsym(library, #name))

#endif
