/* One context's GL: its functions, and what it can do. */
#ifndef GLACCUM_GL_DRIVER_H
#define GLACCUM_GL_DRIVER_H

#include "base/symbols.h"

#include <stdbool.h>

typedef enum { PROFILE_COMPATIBILITY, PROFILE_CORE, PROFILE_ES } Profile;

enum { MAX_DRAW_BUFFERS = 16, TEXTURE_UNITS = 9 };

typedef struct {
    Profile profile;
    int version;         /* 21 for 2.1 */
    const char *missing; /* the capability that rules emulation out, or NULL */

    bool attachment_formats; /* attachments can be asked for their format */
    bool blend_rgba32f;      /* and with functions of the first draw buffer's own */
    bool blit;               /* and separate read and draw bindings */
    bool clamp_control;
    bool clip_control;
    bool debug_output;
    bool direct_state_access;
    bool indexed_blend; /* and indexed colour masks */
    bool indexed_viewport;
    bool pause_feedback;
    bool pipelines;
    bool plain_window_copy; /* a blit from a window may be one that converts nothing */
    bool polygon_mode;
    bool query_buffer;
    bool rasterizer_discard;
    bool rgba32f;
    bool sample_mask;
    bool sample_shading;
    bool samplers;
    bool srgb_control;
    bool subroutines;

    int clip_planes;
    int color_attachments;
    int draw_buffers;
    int max_size;
    int first_unit; /* of the TEXTURE_UNITS that we use */
} Capabilities;

typedef struct {
    GladGLContext api;
    Capabilities can;
    unsigned held_errors; /* see errors.h */
} Gl;

typedef AnyFunction (*ProcLoader)(const char *name);

/* Loads the current context's GL. Fails between glBegin and glEnd, or in a lost context. */
bool gl_load(Gl *gl, ProcLoader loader);

static inline GLint gl_integer(const Gl *gl, GLenum name) {
    GLint value = 0;
    gl->api.GetIntegerv(name, &value);
    return value;
}

/* The name of the object bound at `binding`. */
static inline GLuint gl_bound(const Gl *gl, GLenum binding) {
    return (GLuint)gl_integer(gl, binding);
}

static inline bool gl_is_legacy(const Gl *gl) {
    return gl->can.profile == PROFILE_COMPATIBILITY;
}

#endif
