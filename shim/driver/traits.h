/*
 * The faults and habits of particular drivers. Other folders ask for a trait and never for a
 * driver's name, so when another driver turns out to have one, only traits.c changes.
 *
 * In the fields' comments, "it" is the driver. A layer is a library, such as gl4es, that provides
 * OpenGL on top of OpenGL ES.
 */
#ifndef GLACCUM_DRIVER_TRAITS_H
#define GLACCUM_DRIVER_TRAITS_H

#include <stdbool.h>

typedef struct {
    /* What is fast. */
    bool software;                   /* it renders on this CPU */
    bool compiles_slowly;            /* it takes 30 ms or more for each shader and kind of target */
    bool blits_slowly_without_alpha; /* drawing a quad to a target without alpha is faster */
    bool copies_by_shader;           /* every copy of a colour buffer costs a shader pass */

    /* What goes wrong. */
    bool own_buffer_is_wrong;     /* its own accumulation buffer gives wrong colours */
    bool defers_resolves;         /* a later clear may overtake the resolve of a whole buffer */
    bool pipelines_drop_programs; /* a pipeline does not keep a deleted program alive */
    bool loses_scissored_clears;  /* it loses one if just part of its area is read or blitted */
    bool reorders_transfers;      /* a write to a texture overtakes an earlier draw that reads it */
    bool flush_loses_window;      /* a flush with the window bound loses its front buffer */
    bool window_blits_crash;      /* some blits from a window or to it crash the process */

    /* How far its version number can be trusted. */
    bool lists_every_feature; /* core features are extensions too, so the number can be checked */
    bool is_on_gles2;         /* it calls itself OpenGL, but hands every call to OpenGL ES 2 */

    /* The ways in which a layer differs from a real driver. */
    bool loads_through_glx;          /* only GLX gives its functions, even in an EGL context */
    bool defers_calls;               /* it holds draws and bindings back until a flush */
    bool accepts_calls_in_primitive; /* it refuses no call between glBegin and glEnd */
    bool samples_by_enables;         /* even a shader samples the texture target that is enabled */
    bool warns_of_unbinding;         /* it prints a line if we needlessly unbind a pixel buffer */
    bool hides_polygon_state;        /* it does not tell the polygon mode, or smoothing */
    bool hides_list_state;           /* it does not tell which list is open, or the list base */
    bool copies_called_lists;        /* compiling a call of a list copies that list's commands */
    bool never_reuses_list_names;    /* glGenLists gives no name twice, even a deleted one */
} Traits;

/* Works the traits out from a context's GL_VERSION and GL_RENDERER strings. */
Traits traits_of(const char *version, const char *renderer);

/*
 * For code that runs before a context's functions are loaded. It asks the GL library that the
 * program's own calls reach, and only for GL_VERSION, so only the traits of a layer are sure to be
 * set.
 */
Traits traits_of_layer(void);

#endif
