/*
 * A context on a pbuffer, from GLX or EGL. Their libraries are opened at run time, so that the
 * launcher starts where they are missing. A probe is short-lived, and releases nothing.
 */
#ifndef GLACCUM_CLI_PROBE_SURFACE_H
#define GLACCUM_CLI_PROBE_SURFACE_H

#include <stdbool.h>

/* Odd, so that no row is a whole number of vectors; unequal, so that swapping them shows. */
enum { SURFACE_WIDTH = 19, SURFACE_HEIGHT = 13, SURFACE_SAMPLES = 4 };

typedef enum { CONTEXT_COMPATIBILITY, CONTEXT_CORE, CONTEXT_GLES } ContextKind;

/* Always with 8 bits a channel. */
typedef struct {
    ContextKind kind;
    bool alpha;
    bool multisampled;
    bool native_buffer;
} SurfaceRequest;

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

#endif
