#include "gl/driver.h"

#include "base/box.h"
#include "base/log.h"

#include <string.h>

static GLADapiproc load_function(void *loader, const char *name) {
    return ((ProcLoader)loader)(name);
}

static Profile desktop_profile(const Gl *gl, int version) {
    if (version >= 30 && gl_integer(gl, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)
        return PROFILE_CORE;
    if (version >= 32 && gl_integer(gl, GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT)
        return PROFILE_CORE;
    return version == 31 && !gl->api.ARB_compatibility ? PROFILE_CORE : PROFILE_COMPATIBILITY;
}

static Capabilities desktop_capabilities(Gl *gl, int version) {
    GladGLContext *api = &gl->api;
    bool modern_framebuffers = version >= 30 || api->ARB_framebuffer_object;
    Capabilities can = {
        .profile = desktop_profile(gl, version),
        .attachment_formats = modern_framebuffers,
        .blend_rgba32f = version >= 40 || (version >= 30 && api->ARB_draw_buffers_blend),
        .blit = modern_framebuffers || api->EXT_framebuffer_blit,
        .clip_control = version >= 45 || api->ARB_clip_control,
        .debug_output = version >= 43 || api->KHR_debug,
        .direct_state_access = version >= 45 || api->ARB_direct_state_access,
        .indexed_blend = version >= 30 || api->EXT_draw_buffers2,
        .indexed_viewport = version >= 41 || api->ARB_viewport_array,
        .pause_feedback = version >= 40 || api->ARB_transform_feedback2,
        .pipelines = version >= 41 || api->ARB_separate_shader_objects,
        .polygon_mode = true,
        .query_buffer = version >= 44 || api->ARB_query_buffer_object,
        .rasterizer_discard = version >= 30 || api->EXT_transform_feedback,
        .rgba32f = true,
        .sample_mask = version >= 32 || api->ARB_texture_multisample,
        .sample_shading = version >= 40,
        .samplers = version >= 33 || api->ARB_sampler_objects,
        .srgb_control = version >= 30 || api->ARB_framebuffer_sRGB || api->EXT_framebuffer_sRGB,
        .subroutines = version >= 40 || api->ARB_shader_subroutine,
        .clip_planes = gl_integer(gl, GL_MAX_CLIP_DISTANCES),
    };
    can.clamp_control =
        can.profile == PROFILE_COMPATIBILITY && (version >= 30 || api->ARB_color_buffer_float);
    if (!modern_framebuffers) { /* no aliases in the registry, but the same for our use */
        api->BindFramebuffer = api->BindFramebufferEXT;
        api->BindRenderbuffer = api->BindRenderbufferEXT;
    }

    if (version < 21)
        can.missing = "OpenGL 2.1";
    else if (!modern_framebuffers && !api->EXT_framebuffer_object)
        can.missing = "framebuffer objects (GL_ARB_framebuffer_object)";
    else if (version < 30 && !api->ARB_texture_float)
        can.missing = "float textures (GL_ARB_texture_float)";
    return can;
}

static Capabilities es_capabilities(Gl *gl, int version) {
    GladGLContext *api = &gl->api;
    Capabilities can = {
        .profile = PROFILE_ES,
        .attachment_formats = true,
        .blit = true,
        .clip_control = api->EXT_clip_control,
        .debug_output = version >= 32 || api->KHR_debug,
        .indexed_blend =
            version >= 32 || api->OES_draw_buffers_indexed || api->EXT_draw_buffers_indexed,
        .indexed_viewport = api->OES_viewport_array,
        .pause_feedback = true,
        .pipelines = version >= 31 || api->EXT_separate_shader_objects,
        .polygon_mode = api->NV_polygon_mode,
        .rasterizer_discard = true,
        .rgba32f = version >= 32 || api->EXT_color_buffer_float,
        .sample_mask = version >= 31,
        .sample_shading = version >= 32,
        .samplers = true,
        .srgb_control = api->EXT_sRGB_write_control,
    };
    can.blend_rgba32f = can.indexed_blend && api->EXT_float_blend;
    if (api->EXT_clip_cull_distance || api->APPLE_clip_distance)
        can.clip_planes = gl_integer(gl, GL_MAX_CLIP_DISTANCES);
    if (version < 31) { /* no aliases in the registry either */
        api->GenProgramPipelines = api->GenProgramPipelinesEXT;
        api->ActiveShaderProgram = api->ActiveShaderProgramEXT;
    }

    if (version < 30)
        can.missing = "OpenGL ES 3.0";
    else if (!can.rgba32f && !api->EXT_color_buffer_half_float)
        can.missing = "float colour buffers (GL_EXT_color_buffer_half_float)";
    return can;
}

static void read_limits(Gl *gl) {
    GLint viewport[2] = {0};
    gl->api.GetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    gl->can.max_size =
        min_int(gl_integer(gl, GL_MAX_TEXTURE_SIZE), min_int(viewport[0], viewport[1]));
    /* Programs seldom use these. A binding that another context has deleted cannot be put back. */
    int units = min_int(gl_integer(gl, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), 32);
    gl->can.first_unit = max_int(units - TEXTURE_UNITS, 0);
    gl->can.color_attachments = gl_integer(gl, GL_MAX_COLOR_ATTACHMENTS);
    gl->can.draw_buffers = min_int(gl_integer(gl, GL_MAX_DRAW_BUFFERS), MAX_DRAW_BUFFERS);
}

bool gl_load(Gl *gl, ProcLoader loader) {
    glGetString_fn get_string = (glGetString_fn)loader("glGetString");
    const char *description = get_string ? (const char *)get_string(GL_VERSION) : NULL;
    if (!description)
        return false;
    bool es = strncmp(description, "OpenGL ES", strlen("OpenGL ES")) == 0;
    int loaded = es ? gladLoadGLES2ContextUserPtr(&gl->api, load_function, (void *)loader)
                    : gladLoadGLContextUserPtr(&gl->api, load_function, (void *)loader);
    int version = GLAD_VERSION_MAJOR(loaded) * 10 + GLAD_VERSION_MINOR(loaded);
    if (loaded)
        gl->can = es ? es_capabilities(gl, version) : desktop_capabilities(gl, version);
    else
        gl->can = (Capabilities){.profile = PROFILE_ES, .missing = "OpenGL 2.1 or OpenGL ES 3.0"};
    gl->can.version = version;
    if (!gl->can.missing)
        read_limits(gl);
    const char *renderer = (const char *)get_string(GL_RENDERER);
    /* Zink's plain copy crashes on a window that nothing has drawn to since its swap. */
    gl->can.plain_window_copy = gl->can.blit && renderer && !strstr(renderer, "zink");
    log_at(LOG_INFO, "context: %s on %s", description, renderer);
    return true;
}
