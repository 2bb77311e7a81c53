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
    const char *drawable_noun; /* what the log calls a drawable */
    /*
     * Whether a drawable can be destroyed without a call that we see, as an X window can be:
     * together with its parent, or through XCB.
     */
    bool drawables_vanish;
    AnyFunction (*get_proc_address)(const char *name);
    Binding (*current)(void);
    /* Gives an empty size if the drawable is gone. May cost a round trip, but no X error. */
    Size (*size)(Handle drawable);
    /*
     * NULL if the window system cannot tell. The call may leave an EGL error behind, which a call
     * of `size` afterwards resets.
     */
    bool (*is_srgb)(Handle drawable);
};

extern const Winsys winsys_glx, winsys_egl;

#endif
