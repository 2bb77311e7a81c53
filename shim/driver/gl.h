/* One context's GL: its functions, and what it can do. */
#ifndef GLACCUM_DRIVER_GL_H
#define GLACCUM_DRIVER_GL_H

#include "base/symbols.h"
#include "driver/traits.h"

typedef enum { PROFILE_COMPATIBILITY, PROFILE_CORE, PROFILE_ES } Profile;

enum { MAX_DRAW_BUFFERS = 16, TEXTURE_UNITS = 9 };

typedef struct {
    Profile profile;
    int version;              /* 21 for 2.1; 33 at most, and 0 if its functions were not found */
    bool missing;             /* it lacks what either back end needs */
    const char *shaders_lack; /* why it cannot run the shader back end, or NULL */

    /*
     * It knows the state that only a compatibility profile has, such as the accumulation buffer's.
     * A layer on GLES 2, like gl4es, calls itself OpenGL 2.1 and refuses every question about it.
     */
    bool legacy_state;
    bool color_index;
    bool attachment_formats; /* attachments can be asked for their format */
    bool blend_rgba32f;      /* and with functions of the first draw buffer's own */
    bool blit;               /* and separate read and draw bindings */
    bool clamp_control;
    bool clip_control;
    bool debug_output;
    bool direct_state_access;
    bool fences;
    bool framebuffers;
    bool glsl;
    bool indexed_blend; /* and indexed colour masks */
    bool indexed_viewport;
    bool multisampling;
    bool pack_rows, unpack_rows; /* row lengths and skips */
    bool pause_feedback;
    bool pipelines;
    bool pixel_buffers;
    bool polygon_mode;
    bool query_buffer;
    bool rasterizer_discard;
    bool rgba32f;
    bool sample_mask;
    bool sample_shading;
    bool samplers;
    bool srgb_control;
    bool subroutines;
    bool textures; /* of any size, on a unit of our choice */
    bool vertex_arrays;
    bool window_rectangles;

    int clip_planes;
    int color_attachments;
    int draw_buffers;
    int max_size;
    int first_unit; /* of the TEXTURE_UNITS that we use */
} Capabilities;

typedef struct {
    GladGLContext api;
    Capabilities can;
    Traits driver;
    unsigned held_errors;          /* see errors.h */
    const struct Refusal *refusal; /* that the program's debug output is yet to hear of */
    bool window_is_srgb;           /* GLES 2 cannot tell, so the window system is asked */
} Gl;

static inline bool gl_is_legacy(const Gl *gl) {
    return gl->can.profile == PROFILE_COMPATIBILITY;
}

static inline bool gl_is_es(const Gl *gl) {
    return gl->can.profile == PROFILE_ES;
}

static inline bool gl_is_es2(const Gl *gl) {
    return gl_is_es(gl) && gl->can.version < 30;
}

/*
 * State of one value; 0 where the driver refuses to answer. Use these two, and not glGetIntegerv or
 * glIsEnabled: Mesa's glthread answers those from a cache that also takes in calls which were only
 * compiled into a list, or refused.
 */
GLint gl_integer(const Gl *gl, GLenum name);
bool gl_enabled(const Gl *gl, GLenum name);

/* GL_LIST_INDEX or GL_LIST_BASE. It needs no Gl: it asks the GL that the program's calls reach. */
GLuint driver_list_state(GLenum name);

/* Activates the program's texture unit, once its bindings are back. */
void gl_restore_unit(const Gl *gl, GLenum unit);

/* The name of the object bound at `binding`. */
static inline GLuint gl_bound(const Gl *gl, GLenum binding) {
    return (GLuint)gl_integer(gl, binding);
}

#endif
