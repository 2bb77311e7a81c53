#include "driver/extension_functions.h"

#define TAKE(name, suffix) (api->name = api->name##suffix)

static void take_ext_framebuffers(GladGLContext *api) {
    TAKE(BindFramebuffer, EXT);
    TAKE(BindRenderbuffer, EXT);
    TAKE(BlitFramebuffer, EXT);
    TAKE(CheckFramebufferStatus, EXT);
    TAKE(DeleteFramebuffers, EXT);
    TAKE(FramebufferTexture2D, EXT);
    TAKE(GenFramebuffers, EXT);
    TAKE(GetFramebufferAttachmentParameteriv, EXT);
    TAKE(GetRenderbufferParameteriv, EXT);
    TAKE(IsFramebuffer, EXT);
    TAKE(IsRenderbuffer, EXT);
}

static void choose_on_desktop(GladGLContext *api, int version) {
    if (version < 13)
        TAKE(ActiveTexture, ARB);
    if (version < 15)
        TAKE(BindBuffer, ARB);
    /* GL_ARB_shader_objects' link and delete statuses have the same numbers as the core ones. */
    if (version < 20) {
        api->UseProgram = api->UseProgramObjectARB;
        api->GetProgramiv = api->GetObjectParameterivARB;
        TAKE(DrawBuffers, ARB);
    }
    if (version < 30) {
        TAKE(ClampColor, ARB);
        api->ColorMaski = api->ColorMaskIndexedEXT;
        api->Disablei = api->DisableIndexedEXT;
        api->Enablei = api->EnableIndexedEXT;
        api->IsEnabledi = api->IsEnabledIndexedEXT;
    }
    if (version < 30 && !api->ARB_framebuffer_object)
        take_ext_framebuffers(api);
    TAKE(BlendEquationSeparatei, ARB);
    TAKE(BlendEquationi, ARB);
    TAKE(BlendFuncSeparatei, ARB);
}

#define TAKE_INDEXED(suffix)                                                                       \
    (TAKE(BlendEquationSeparatei, suffix), TAKE(BlendEquationi, suffix),                           \
     TAKE(BlendFuncSeparatei, suffix), TAKE(ColorMaski, suffix), TAKE(Disablei, suffix),           \
     TAKE(Enablei, suffix), TAKE(IsEnabledi, suffix))

static void choose_on_es(GladGLContext *api, int version) {
    TAKE(PolygonMode, NV);
    TAKE(ViewportIndexedfv, OES);
    if (version < 30) {
        TAKE(BindVertexArray, OES);
        TAKE(CopyTexSubImage3D, OES);
        api->BlitFramebuffer =
            api->NV_framebuffer_blit ? api->BlitFramebufferNV : api->BlitFramebufferANGLE;
        api->VertexAttribDivisor =
            api->EXT_instanced_arrays ? api->VertexAttribDivisorEXT : api->VertexAttribDivisorANGLE;
    }
    if (version < 31) {
        TAKE(ActiveShaderProgram, EXT);
        TAKE(DeleteProgramPipelines, EXT);
        TAKE(GenProgramPipelines, EXT);
    }
    if (version >= 32)
        return;
    TAKE(DebugMessageInsert, KHR);
    TAKE(GetObjectLabel, KHR);
    TAKE(ObjectLabel, KHR);
    if (api->EXT_draw_buffers_indexed && !api->OES_draw_buffers_indexed)
        TAKE_INDEXED(EXT);
    else
        TAKE_INDEXED(OES);
}

void extension_functions_choose(Gl *gl) {
    (gl_is_es(gl) ? choose_on_es : choose_on_desktop)(&gl->api, gl->can.version);
}
