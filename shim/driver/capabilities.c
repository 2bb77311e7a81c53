#include "driver/capabilities.h"

#include "base/box.h"

#include <string.h>

static Profile desktop_profile(const Gl *gl, int version) {
    if (version >= 30 && gl_integer(gl, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)
        return PROFILE_CORE;
    if (version >= 32 && gl_integer(gl, GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT)
        return PROFILE_CORE;
    return version == 31 && !gl->api.ARB_compatibility ? PROFILE_CORE : PROFILE_COMPATIBILITY;
}

static const char *desktop_shaders_lack(const Gl *gl) {
    if (gl->can.version < 21)
        return "the context lacks OpenGL 2.1";
    /* gl4es reads float textures back as bytes, so no self-test of them can pass. */
    if (gl->driver.is_on_gles2)
        return "the context is a layer on OpenGL ES 2, whose float textures we cannot test";
    if (!gl->can.framebuffers)
        return "the context lacks framebuffer objects (GL_ARB_framebuffer_object)";
    return gl->can.rgba32f ? NULL : "the context lacks float textures (GL_ARB_texture_float)";
}

static bool desktop_has_pixel_buffers(const GladGLContext *api, int version) {
    bool buffers = version >= 15 || api->ARB_vertex_buffer_object;
    return version >= 21 ||
           (buffers && (api->ARB_pixel_buffer_object || api->EXT_pixel_buffer_object));
}

/*
 * On a layer over GLES 2 we use only what GLES 2 itself has, whatever else the layer offers.
 * gl4es's blit, for example, swaps the window's buffers.
 */
static void find_in_compatibility(Gl *gl) {
    Capabilities *can = &gl->can;
    can->legacy_state = !gl->driver.is_on_gles2;
    if (can->legacy_state)
        can->color_index = gl_enabled(gl, GL_INDEX_MODE);
    else
        can->attachment_formats = can->blit = can->indexed_blend = can->polygon_mode = false;
}

static void find_on_desktop(Gl *gl, Profile profile, int version) {
    const GladGLContext *api = &gl->api;
    bool legacy = profile == PROFILE_COMPATIBILITY;
    bool modern_framebuffers = version >= 30 || api->ARB_framebuffer_object;
    bool old_blit = api->EXT_framebuffer_object && api->EXT_framebuffer_blit;
    gl->can = (Capabilities){
        .profile = profile,
        .version = version,
        .missing = version < 11,
        .attachment_formats = modern_framebuffers,
        .blend_rgba32f = version >= 30 && api->ARB_draw_buffers_blend,
        .blit = modern_framebuffers || old_blit,
        .clamp_control = legacy && (version >= 30 || api->ARB_color_buffer_float),
        .clip_control = api->ARB_clip_control,
        .debug_output = api->KHR_debug,
        .direct_state_access = api->ARB_direct_state_access,
        .fences = version >= 32,
        .framebuffers = modern_framebuffers || api->EXT_framebuffer_object,
        .glsl = version >= 20,
        .indexed_blend = version >= 30 || api->EXT_draw_buffers2,
        .indexed_viewport = version >= 30 && api->ARB_viewport_array,
        .multisampling = version >= 13 || api->ARB_multisample,
        .pack_rows = true,
        .unpack_rows = true,
        .pause_feedback = api->ARB_transform_feedback2,
        .pipelines = api->ARB_separate_shader_objects,
        .pixel_buffers = desktop_has_pixel_buffers(api, version),
        .polygon_mode = true,
        .query_buffer = version >= 15 && api->ARB_query_buffer_object,
        .rasterizer_discard = version >= 30 || api->EXT_transform_feedback,
        .rgba32f = version >= 30 || api->ARB_texture_float,
        .sample_mask = version >= 32 || api->ARB_texture_multisample,
        .sample_shading = api->ARB_sample_shading,
        .samplers = version >= 33 || api->ARB_sampler_objects,
        .srgb_control = version >= 30 || api->ARB_framebuffer_sRGB || api->EXT_framebuffer_sRGB,
        .subroutines = api->ARB_shader_subroutine,
        .textures = version >= 20 || (version >= 13 && api->ARB_texture_non_power_of_two),
        .vertex_arrays = !legacy,
        .clip_planes = gl_integer(gl, GL_MAX_CLIP_DISTANCES),
    };
    if (legacy)
        find_in_compatibility(gl);
    gl->can.shaders_lack = desktop_shaders_lack(gl);
}

static void find_on_es(Gl *gl, int version) {
    const GladGLContext *api = &gl->api;
    bool es3 = version >= 30;
    Capabilities *can = &gl->can;
    *can = (Capabilities){
        .profile = PROFILE_ES,
        .version = version,
        .attachment_formats = es3,
        .blit = es3 || api->NV_framebuffer_blit || api->ANGLE_framebuffer_blit,
        .clip_control = api->EXT_clip_control,
        .debug_output = version >= 32 || api->KHR_debug,
        .fences = es3,
        .framebuffers = true,
        .glsl = true,
        .indexed_blend = version >= 32 ||
                         (es3 && (api->OES_draw_buffers_indexed || api->EXT_draw_buffers_indexed)),
        .indexed_viewport = version >= 31 && api->OES_viewport_array,
        .multisampling = true,
        /* glad has no flag for GL_NV_pack_subimage, which the registry that it reads lacks. */
        .pack_rows =
            es3 || strstr((const char *)api->GetString(GL_EXTENSIONS), "GL_NV_pack_subimage"),
        .unpack_rows = es3 || api->EXT_unpack_subimage,
        .pause_feedback = es3,
        .pipelines = version >= 31 || api->EXT_separate_shader_objects,
        .pixel_buffers = es3 || api->NV_pixel_buffer_object,
        .polygon_mode = api->NV_polygon_mode,
        .rasterizer_discard = es3,
        .rgba32f = version >= 32 || (es3 && api->EXT_color_buffer_float),
        .sample_mask = version >= 31,
        .sample_shading = version >= 32 || api->OES_sample_shading,
        .samplers = es3,
        .srgb_control = api->EXT_sRGB_write_control,
        .textures = true,
        .vertex_arrays = es3 || api->OES_vertex_array_object,
    };
    can->blend_rgba32f = can->indexed_blend && api->EXT_float_blend;
    if ((es3 && api->EXT_clip_cull_distance) || api->APPLE_clip_distance)
        can->clip_planes = gl_integer(gl, GL_MAX_CLIP_DISTANCES);
    if (!es3)
        can->shaders_lack = "the context lacks OpenGL ES 3.0";
    else if (!can->rgba32f && !api->EXT_color_buffer_half_float)
        can->shaders_lack =
            "the context lacks float colour buffers (GL_EXT_color_buffer_half_float)";
}

static void find_limits(Gl *gl) {
    Capabilities *can = &gl->can;
    GLint viewport[2] = {0};
    gl->api.GetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    can->max_size = min_int(gl_integer(gl, GL_MAX_TEXTURE_SIZE), min_int(viewport[0], viewport[1]));
    /*
     * We use the last texture units, because programs seldom do. That matters if another context
     * has deleted a texture that is bound there: we could not bind it again after our work.
     */
    if (can->glsl) {
        GLenum limit =
            gl->driver.is_on_gles2 ? GL_MAX_TEXTURE_UNITS : GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS;
        int units = min_int(gl_integer(gl, limit), 32);
        can->first_unit = max_int(units - (can->shaders_lack ? 2 : TEXTURE_UNITS), 0);
    } else if (can->version >= 13 || gl->api.ARB_multitexture) {
        can->first_unit = gl_integer(gl, GL_MAX_TEXTURE_UNITS) - 1;
    }
    bool several = gl_is_es(gl) ? can->version >= 30 || gl->api.EXT_draw_buffers
                                : can->version >= 20 || gl->api.ARB_draw_buffers;
    can->draw_buffers =
        several ? min_int(gl_integer(gl, GL_MAX_DRAW_BUFFERS), MAX_DRAW_BUFFERS) : 1;
    if (can->framebuffers)
        can->color_attachments =
            gl_is_es(gl) && !several ? 1 : gl_integer(gl, GL_MAX_COLOR_ATTACHMENTS);
    if (gl->driver.is_on_gles2 && !can->color_attachments) /* gl4es under LIBGL_NOTEST=1 */
        can->framebuffers = false;
}

/*
 * MESA_GL_VERSION_OVERRIDE and gl4es's LIBGL_GL raise the version number without adding features,
 * and guides to single-board computers advise setting them. So we believe no version beyond 3.3,
 * and go by the extensions for what came later. Mesa lists every core feature as an extension too,
 * so there we also check the earlier versions against the extensions.
 */
static int believed_version(const Gl *gl, bool es, int claimed) {
    const GladGLContext *api = &gl->api;
    if (gl->driver.is_on_gles2)
        return min_int(claimed, 21);
    if (!gl->driver.lists_every_feature)
        return min_int(claimed, 33);
    if (es) {
        bool has_32 = api->OES_sample_shading && api->OES_texture_cube_map_array;
        return min_int(claimed, has_32                                          ? 32
                                : api->OES_texture_storage_multisample_2d_array ? 31
                                                                                : 30);
    }
    bool has_30 = api->EXT_transform_feedback && api->ARB_texture_float && api->EXT_draw_buffers2 &&
                  api->EXT_texture_array && api->ARB_framebuffer_sRGB;
    return min_int(claimed, !has_30 ? 21 : api->ARB_texture_multisample ? 33 : 31);
}

void capabilities_find(Gl *gl, bool es, int version) {
    if (!version || (es && version < 20)) {
        gl->can = (Capabilities){PROFILE_ES, version, .missing = true};
        return;
    }
    if (es)
        find_on_es(gl, believed_version(gl, es, version));
    else
        find_on_desktop(gl, desktop_profile(gl, version), believed_version(gl, es, version));
    find_limits(gl);
    gl->can.window_rectangles = gl->can.version >= 30 && gl->api.EXT_window_rectangles;
    gl->can.pipelines &= !gl->driver.pipelines_drop_programs;
}
