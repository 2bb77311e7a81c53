/* One context's GL: its functions, and what it can do. */
#ifndef GLACCUM_DRIVER_GL_H
#define GLACCUM_DRIVER_GL_H

#include "base/symbols.h"
#include "driver/traits.h"

typedef enum { PROFILE_COMPATIBILITY, PROFILE_CORE, PROFILE_ES } Profile;

/* TEXTURE_UNITS is the most units that we use at once: one for each texture that a draw reads. */
enum { MAX_DRAW_BUFFERS = 16, TEXTURE_UNITS = 9 };

typedef struct {
    Profile profile;
    int version;              /* 21 for 2.1; 33 at most, and 0 if its functions were not found */
    bool missing;             /* the context lacks what even the CPU back end needs */
    const char *shaders_lack; /* why it cannot run the shader back end, or NULL */

    /*
     * The context knows the state that only a compatibility profile has, such as the accumulation
     * buffer's. A layer on GLES 2, like gl4es, calls itself OpenGL 2.1 but refuses every query of
     * that state.
     */
    bool legacy_state;
    bool color_index;
    bool attachment_formats; /* attachments can be asked for their format */
    bool blend_rgba32f;      /* it blends into RGBA32F, and has blend functions per draw buffer */
    bool blit;               /* it can blit, and has separate read and draw bindings */
    bool clamp_control;
    bool clip_control;
    bool debug_output;
    bool direct_state_access;
    bool fences;
    bool framebuffers;
    bool glsl;
    bool indexed_blend; /* blending and colour masks can be set for each draw buffer */
    bool indexed_viewport;
    bool multisampling;
    bool pack_rows, unpack_rows; /* pixel storage has row lengths and skips */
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
    bool textures; /* textures can have any size, and go on a unit of our choice */
    bool vertex_arrays;
    bool window_rectangles;

    int clip_planes;
    int color_attachments;
    int draw_buffers;
    int max_size;
    int first_unit; /* the first of the consecutive texture units that we use */
} Capabilities;

typedef struct {
    GladGLContext api;
    Capabilities can;
    Traits driver;
    unsigned held_errors;          /* a bit for each error that is held; see errors.h */
    const struct Refusal *refusal; /* one that the program's debug output has yet to hear of */
    bool window_is_srgb;           /* from the window system, since GLES 2 has no query for it */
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
 * These query state that has a single value, and give 0 where the driver refuses to answer. Use
 * them rather than glGetIntegerv or glIsEnabled. For some state, Mesa's glthread answers those two
 * from a cache that also takes in calls which were refused, or only compiled into a display list.
 */
GLint gl_integer(const Gl *gl, GLenum name);
bool gl_enabled(const Gl *gl, GLenum name);

/*
 * Queries GL_LIST_INDEX or GL_LIST_BASE. It needs no Gl, because it asks whichever GL library the
 * program's own calls reach.
 */
GLuint driver_list_state(GLenum name);

/* Makes the program's texture unit active again. Call it after restoring the texture bindings. */
void gl_restore_unit(const Gl *gl, GLenum unit);

/* The name of the object bound at `binding`. */
static inline GLuint gl_bound(const Gl *gl, GLenum binding) {
    return (GLuint)gl_integer(gl, binding);
}

#endif
