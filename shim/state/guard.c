#include "state/guard.h"

enum {
    SAVED_FRAMEBUFFERS = 1 << 0,
    SAVED_DRAWING = 1 << 1,
    SAVED_OUTPUT = 1 << 2,
    SAVED_BLEND = 1 << 3,
    SAVED_RECTANGLES = 1 << 4,
};

enum { NOT_INDEXED = -1 };

void guard_begin(Guard *guard, const Gl *gl) {
    guard->gl = gl;
    guard->saved = 0;
    guard->switch_count = 0;
    guard->unit_count = 0;
}

/*
 * Mesa's glthread answers glIsEnabled for these four from a cache that can be wrong, so for them we
 * use glGetBooleanv. We cannot use it for all: Mesa's GLES and indirect GLX lack it for some other
 * capabilities.
 */
static bool is_on(const Gl *gl, GLenum name) {
    bool cached = name == GL_BLEND || name == GL_CULL_FACE || name == GL_DEPTH_TEST ||
                  name == GL_POLYGON_STIPPLE;
    return cached ? gl_enabled(gl, name) : gl->api.IsEnabled(name);
}

static void switch_off_at(Guard *guard, GLenum name, GLint index) {
    const GladGLContext *api = &guard->gl->api;
    bool on = index == NOT_INDEXED ? is_on(guard->gl, name) : api->IsEnabledi(name, (GLuint)index);
    if (!on || guard->switch_count == GUARD_SWITCHES)
        return;
    guard->switches[guard->switch_count++] = (Switch){name, index};
    if (index == NOT_INDEXED)
        api->Disable(name);
    else
        api->Disablei(name, (GLuint)index);
}

void guard_switch_off(Guard *guard, GLenum name, bool applies) {
    if (applies)
        switch_off_at(guard, name, NOT_INDEXED);
}

static void restore_switches(const Guard *guard) {
    const GladGLContext *api = &guard->gl->api;
    for (int i = 0; i < guard->switch_count; i++) {
        Switch saved = guard->switches[i];
        if (saved.index == NOT_INDEXED)
            api->Enable(saved.name);
        else
            api->Enablei(saved.name, (GLuint)saved.index);
    }
}

/*
 * Window rectangles clip draws, clears and blits in every framebuffer object. They cannot be
 * disabled, so we replace them with an empty list of areas to exclude.
 */
static void remove_window_rectangles(Guard *guard) {
    const Gl *gl = guard->gl;
    guard->saved |= SAVED_RECTANGLES;
    guard->rectangle_mode = (GLenum)gl_integer(gl, GL_WINDOW_RECTANGLE_MODE_EXT);
    guard->rectangle_count = min_int(gl_integer(gl, GL_NUM_WINDOW_RECTANGLES_EXT), MAX_RECTANGLES);
    for (int i = 0; i < guard->rectangle_count; i++)
        gl->api.GetIntegeri_v(GL_WINDOW_RECTANGLE_EXT, (GLuint)i, guard->rectangles[i]);
    gl->api.WindowRectanglesEXT(GL_EXCLUSIVE_EXT, 0, NULL);
}

void guard_bind_framebuffer(Guard *guard, GLenum target, GLuint framebuffer) {
    const Gl *gl = guard->gl;
    if (!(guard->saved & SAVED_FRAMEBUFFERS)) {
        guard->saved |= SAVED_FRAMEBUFFERS;
        guard->draw_framebuffer = gl_bound(gl, GL_DRAW_FRAMEBUFFER_BINDING);
        guard->read_framebuffer = gl->can.blit ? gl_bound(gl, GL_READ_FRAMEBUFFER_BINDING) : 0;
    }
    gl->api.BindFramebuffer(gl->can.blit ? target : GL_FRAMEBUFFER, framebuffer);
    if (target == GL_READ_FRAMEBUFFER)
        return;
    if (gl->can.window_rectangles && !(guard->saved & SAVED_RECTANGLES))
        remove_window_rectangles(guard);
    if (gl->api.NV_scissor_exclusive)
        switch_off_at(guard, GL_SCISSOR_TEST_EXCLUSIVE_NV, 0);
}

static void restore_framebuffers(const Guard *guard) {
    const Gl *gl = guard->gl;
    if (gl->can.blit)
        gl->api.BindFramebuffer(GL_READ_FRAMEBUFFER, guard->read_framebuffer);
    gl->api.BindFramebuffer(gl->can.blit ? GL_DRAW_FRAMEBUFFER : GL_FRAMEBUFFER,
                            guard->draw_framebuffer);
    if (guard->saved & SAVED_RECTANGLES)
        gl->api.WindowRectanglesEXT(guard->rectangle_mode, guard->rectangle_count,
                                    guard->rectangles[0]);
}

static GLuint unit_number(const Guard *guard, int unit) {
    return (GLuint)(guard->gl->can.first_unit + unit);
}

void guard_bind_next_texture(Guard *guard, GLuint texture) {
    const Gl *gl = guard->gl;
    int unit = guard->unit_count++;
    if (unit == 0)
        guard->active_unit = (GLenum)gl_integer(gl, GL_ACTIVE_TEXTURE);
    gl->api.ActiveTexture(GL_TEXTURE0 + unit_number(guard, unit));
    guard->textures[unit] = gl_bound(gl, GL_TEXTURE_BINDING_2D);
    guard->samplers[unit] = gl->can.samplers ? gl_bound(gl, GL_SAMPLER_BINDING) : 0;
    gl->api.BindTexture(GL_TEXTURE_2D, texture);
    if (guard->samplers[unit])
        gl->api.BindSampler(unit_number(guard, unit), 0);
}

static void restore_textures(const Guard *guard) {
    const GladGLContext *api = &guard->gl->api;
    for (int unit = 0; unit < guard->unit_count; unit++) {
        api->ActiveTexture(GL_TEXTURE0 + unit_number(guard, unit));
        api->BindTexture(GL_TEXTURE_2D, guard->textures[unit]);
        if (guard->samplers[unit])
            api->BindSampler(unit_number(guard, unit), guard->samplers[unit]);
    }
    gl_restore_unit(guard->gl, guard->active_unit);
}

void guard_no_scissor(Guard *guard) {
    switch_off_at(guard, GL_SCISSOR_TEST, guard->gl->can.indexed_viewport ? 0 : NOT_INDEXED);
}

void guard_no_srgb_conversion(Guard *guard) {
    guard_switch_off(guard, GL_FRAMEBUFFER_SRGB, guard->gl->can.srgb_control);
}

void guard_plain_fragments(Guard *guard) {
    const Gl *gl = guard->gl;
    guard_no_scissor(guard);
    guard_switch_off(guard, GL_CULL_FACE, true);
    guard_switch_off(guard, GL_DEPTH_TEST, true);
    guard_switch_off(guard, GL_STENCIL_TEST, true);
    guard_switch_off(guard, GL_SAMPLE_ALPHA_TO_COVERAGE, gl->can.multisampling);
    guard_switch_off(guard, GL_SAMPLE_COVERAGE, gl->can.multisampling);
    for (int i = 0; i < (gl->can.indexed_blend ? gl->can.draw_buffers : 1); i++)
        switch_off_at(guard, GL_BLEND, gl->can.indexed_blend ? i : NOT_INDEXED);
    for (int i = 0; i < gl->can.clip_planes; i++)
        guard_switch_off(guard, GL_CLIP_DISTANCE0 + (GLenum)i, true);
    guard_switch_off(guard, GL_SAMPLE_MASK, gl->can.sample_mask);
    guard_switch_off(guard, GL_SAMPLE_SHADING, gl->can.sample_shading);
    /* With conservative rasterisation, both triangles of a quad would cover its diagonal. */
    guard_switch_off(guard, GL_CONSERVATIVE_RASTERIZATION_NV, gl->api.NV_conservative_raster);
    guard_switch_off(guard, GL_SHADING_RATE_IMAGE_NV, gl->api.NV_shading_rate_image);
    guard_switch_off(guard, GL_DEPTH_BOUNDS_TEST_EXT, gl->api.EXT_depth_bounds_test);
    guard_switch_off(guard, GL_COLOR_LOGIC_OP, !gl_is_es(gl));
    guard_switch_off(guard, GL_POLYGON_SMOOTH, !gl_is_es(gl) && !gl->driver.hides_polygon_state);
    guard_switch_off(guard, GL_SAMPLE_ALPHA_TO_ONE, !gl_is_es(gl) && gl->can.multisampling);
    guard_switch_off(guard, GL_ALPHA_TEST, gl_is_legacy(gl));
    guard_switch_off(guard, GL_POLYGON_STIPPLE, gl->can.legacy_state);
}

/* glViewport would overwrite every viewport of the array. */
static void set_viewport(const Gl *gl, const GLfloat area[4]) {
    if (gl->can.indexed_viewport)
        gl->api.ViewportIndexedfv(0, area);
    else
        gl->api.Viewport((GLint)area[0], (GLint)area[1], (GLsizei)area[2], (GLsizei)area[3]);
}

/* Lighting, fog, texturing and ARB programs need no switching: a GLSL program overrides them. */
void guard_plain_drawing(Guard *guard, Box box, GLuint vertex_array) {
    const Gl *gl = guard->gl;
    guard->saved |= SAVED_DRAWING;
    guard_plain_fragments(guard);
    guard_switch_off(guard, GL_TEXTURE_1D, gl->driver.samples_by_enables);
    guard_switch_off(guard, GL_TEXTURE_3D, gl->driver.samples_by_enables);
    guard_switch_off(guard, GL_TEXTURE_CUBE_MAP, gl->driver.samples_by_enables);

    gl->api.GetFloatv(GL_VIEWPORT, guard->viewport);
    set_viewport(gl, (GLfloat[]){(GLfloat)box.x0, (GLfloat)box.y0, (GLfloat)(box.x1 - box.x0),
                                 (GLfloat)(box.y1 - box.y0)});
    if (gl->can.polygon_mode) {
        gl->api.GetIntegerv(GL_POLYGON_MODE, guard->polygon_mode);
        gl->api.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    }
    if (!gl_is_legacy(gl) && gl->can.vertex_arrays) {
        guard->vertex_array = gl_bound(gl, GL_VERTEX_ARRAY_BINDING);
        gl->api.BindVertexArray(vertex_array);
    }
}

static void restore_drawing(const Guard *guard) {
    const Gl *gl = guard->gl;
    set_viewport(gl, guard->viewport);
    if (gl->can.polygon_mode)
        gl->api.PolygonMode(GL_FRONT_AND_BACK, (GLenum)guard->polygon_mode[0]);
    if (!gl_is_legacy(gl) && gl->can.vertex_arrays)
        gl->api.BindVertexArray(guard->vertex_array);
    if (gl->can.legacy_state && guard->polygon_mode[1] != guard->polygon_mode[0])
        gl->api.PolygonMode(GL_BACK, (GLenum)guard->polygon_mode[1]);
}

static void set_output(const Gl *gl, const GLboolean mask[4], GLenum clamp) {
    if (gl->can.indexed_blend)
        gl->api.ColorMaski(0, mask[0], mask[1], mask[2], mask[3]);
    else
        gl->api.ColorMask(mask[0], mask[1], mask[2], mask[3]);
    if (gl->can.clamp_control)
        gl->api.ClampColor(GL_CLAMP_FRAGMENT_COLOR, clamp);
}

void guard_unmasked_output(Guard *guard) {
    const Gl *gl = guard->gl;
    guard->saved |= SAVED_OUTPUT;
    gl->api.GetBooleanv(GL_COLOR_WRITEMASK, guard->color_mask);
    guard->fragment_clamp =
        gl->can.clamp_control ? (GLenum)gl_integer(gl, GL_CLAMP_FRAGMENT_COLOR) : GL_FALSE;
    set_output(gl, (GLboolean[]){GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}, GL_FALSE);
}

static void set_blend(const Gl *gl, const GLenum blend[BLEND_VALUES], const GLfloat color[4]) {
    gl->api.BlendFuncSeparatei(0, blend[0], blend[1], blend[2], blend[3]);
    /* Only glBlendEquationi accepts an advanced blend equation. */
    if (blend[4] == blend[5])
        gl->api.BlendEquationi(0, blend[4]);
    else
        gl->api.BlendEquationSeparatei(0, blend[4], blend[5]);
    gl->api.BlendColor(color[0], color[1], color[2], color[3]);
}

void guard_adding_output(Guard *guard, GLfloat scale) {
    static const GLenum names[BLEND_VALUES] = {GL_BLEND_SRC_RGB,      GL_BLEND_DST_RGB,
                                               GL_BLEND_SRC_ALPHA,    GL_BLEND_DST_ALPHA,
                                               GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};
    const Gl *gl = guard->gl;
    guard->saved |= SAVED_BLEND;
    for (int i = 0; i < BLEND_VALUES; i++)
        guard->blend[i] = (GLenum)gl_integer(gl, names[i]);
    gl->api.GetFloatv(GL_BLEND_COLOR, guard->blend_color);
    GLenum factor = scale == 1 ? GL_ONE : GL_CONSTANT_COLOR;
    set_blend(gl, (GLenum[]){GL_ONE, factor, GL_ONE, factor, GL_FUNC_ADD, GL_FUNC_ADD},
              (GLfloat[]){scale, scale, scale, scale});
    gl->api.Enablei(GL_BLEND, 0);
}

void guard_end(Guard *guard) {
    if (guard->saved & SAVED_BLEND) {
        guard->gl->api.Disablei(GL_BLEND, 0);
        set_blend(guard->gl, guard->blend, guard->blend_color);
    }
    restore_switches(guard);
    if (guard->unit_count)
        restore_textures(guard);
    if (guard->saved & SAVED_FRAMEBUFFERS)
        restore_framebuffers(guard);
    if (guard->saved & SAVED_DRAWING)
        restore_drawing(guard);
    if (guard->saved & SAVED_OUTPUT)
        set_output(guard->gl, guard->color_mask, guard->fragment_clamp);
}
