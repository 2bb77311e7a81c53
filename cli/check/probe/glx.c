#include "surface.h"
#include "x11.h"

#include <GL/glx.h>
#include <dlfcn.h>
#include <string.h>

#define GLX_FUNCTIONS(X)                                                                           \
    X(glXChooseFBConfig)                                                                           \
    X(glXCreateNewContext)                                                                         \
    X(glXCreatePbuffer)                                                                            \
    X(glXGetFBConfigAttrib)                                                                        \
    X(glXGetProcAddressARB)                                                                        \
    X(glXGetVisualFromFBConfig)                                                                    \
    X(glXMakeContextCurrent)                                                                       \
    X(glXQueryExtension)                                                                           \
    X(glXQueryExtensionsString)

static struct { GLX_FUNCTIONS(FUNCTION_MEMBER) } api;

static Function find_function(const char *name) {
    return api.glXGetProcAddressARB((const GLubyte *)name);
}

static const char *connect_to_server(void) {
    const char *failure = x11_connect();
    if (failure)
        return failure;
    void *library = dlopen("libGL.so.1", RTLD_LAZY | RTLD_GLOBAL);
    if (!(library GLX_FUNCTIONS(AND_LOADED)) || !api.glXQueryExtension(x11_display, NULL, NULL))
        return "no GLX";
    return NULL;
}

static int attribute(GLXFBConfig config, int name) {
    int value = 0;
    api.glXGetFBConfigAttrib(x11_display, config, name, &value);
    return value;
}

/* A request's sizes are only minimums, and deeper configs sort first. gl4es 1.1.6 ignores one for
 * accumulation bits. */
static GLXFBConfig choose_config(SurfaceRequest request, bool double_buffered) {
    const int list[] = {GLX_DRAWABLE_TYPE,
                        request.window ? GLX_WINDOW_BIT : GLX_PBUFFER_BIT,
                        GLX_DOUBLEBUFFER,
                        double_buffered,
                        GLX_ACCUM_RED_SIZE,
                        request.native_buffer,
                        GLX_SAMPLES,
                        request.multisampled ? SURFACE_SAMPLES : 0,
                        None};
    int count = 0;
    GLXFBConfig *configs =
        api.glXChooseFBConfig(x11_display, DefaultScreen(x11_display), list, &count);
    for (int i = 0; configs && i < count; i++) {
        if (attribute(configs[i], GLX_RED_SIZE) == 8 &&
            attribute(configs[i], GLX_ALPHA_SIZE) == (request.alpha ? 8 : 0) &&
            attribute(configs[i], GLX_ACCUM_RED_SIZE) >= request.native_buffer)
            return configs[i];
    }
    return NULL;
}

static GLXContext create_context(GLXFBConfig config, ContextKind kind) {
    if (kind == CONTEXT_COMPATIBILITY)
        return api.glXCreateNewContext(x11_display, config, GLX_RGBA_TYPE, NULL, True);
    const char *extensions = api.glXQueryExtensionsString(x11_display, DefaultScreen(x11_display));
    if (!extensions || !strstr(extensions, "GLX_ARB_create_context_profile"))
        return NULL;
    bool es = kind == CONTEXT_GLES;
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                        es ? 2 : 3,
                        GLX_CONTEXT_MINOR_VERSION_ARB,
                        es ? 0 : 2,
                        GLX_CONTEXT_PROFILE_MASK_ARB,
                        es ? GLX_CONTEXT_ES2_PROFILE_BIT_EXT : GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
                        None};
    PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)find_function("glXCreateContextAttribsARB");
    return create(x11_display, config, NULL, True, list);
}

static GLXDrawable create_surface(GLXFBConfig config, SurfaceRequest request) {
    int width = surface_width(request), height = surface_height(request);
    if (request.window) {
        const XVisualInfo *info = api.glXGetVisualFromFBConfig(x11_display, config);
        return info ? x11_create_window(info->visualid, width, height) : None;
    }
    const int size[] = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    return api.glXCreatePbuffer(x11_display, config, size);
}

static const char *make_current(SurfaceRequest request) {
    /* Mesa 22.3's softpipe loses what is drawn to the front buffer of a pbuffer. */
    GLXFBConfig config = choose_config(request, true);
    config = config ? config : choose_config(request, false);
    if (!config)
        return "no GLX config";
    x11_refused();
    GLXContext context = create_context(config, request.kind);
    if (x11_refused() || !context)
        return "no such context";
    GLXDrawable surface = create_surface(config, request);
    bool current = surface && api.glXMakeContextCurrent(x11_display, surface, surface, context);
    return current ? NULL : "no pbuffer";
}

const WindowSystem glx_window_system = {connect_to_server, make_current, find_function};
