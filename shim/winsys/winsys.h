/* What GLX and EGL have in common, as far as we need it. */
#ifndef GLACCUM_WINSYS_WINSYS_H
#define GLACCUM_WINSYS_WINSYS_H

#include "base/box.h"
#include "base/symbols.h"

#include <stdint.h>

typedef struct Winsys Winsys;

/* A context or a drawable. */
typedef struct {
    const Winsys *winsys;
    void *display;
    uintptr_t id; /* 0 for none */
} Handle;

typedef struct {
    Handle context;
    uintptr_t draw, read;
} Binding;

struct Winsys {
    const char *drawable_noun;
    /* An X window can go with its parent, or through XCB, without a call that we see. */
    bool drawables_vanish;
    AnyFunction (*get_proc_address)(const char *name);
    Binding (*current)(void);
    /* Empty for a drawable that is gone. May cost a round trip; never raises an X error. */
    Size (*size)(Handle drawable);
    /* May be NULL. May leave an error in EGL, which asking for the size then resets. */
    bool (*is_srgb)(Handle drawable);
};

extern const Winsys winsys_glx, winsys_egl;

#endif
