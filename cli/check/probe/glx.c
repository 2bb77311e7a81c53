#include "surface.h"

#include <GL/glx.h>
#include <dlfcn.h>
#include <string.h>

#define XLIB_FUNCTIONS(X) X(XOpenDisplay) X(XSetErrorHandler) X(XSync)
#define GLX_FUNCTIONS(X)                                                                           \
    X(glXChooseFBConfig)                                                                           \
    X(glXCreateNewContext)                                                                         \
    X(glXCreatePbuffer)                                                                            \
    X(glXGetFBConfigAttrib)                                                                        \
    X(glXGetProcAddressARB)                                                                        \
    X(glXMakeContextCurrent)                                                                       \
    X(glXQueryExtension)                                                                           \
    X(glXQueryExtensionsString)

static struct {
    XLIB_FUNCTIONS(FUNCTION_MEMBER)
    GLX_FUNCTIONS(FUNCTION_MEMBER)
} api;

static Display *display;
static bool server_refused;

static int note_refusal(Display *from, XErrorEvent *event) {
    (void)from;
    (void)event;
    server_refused = true;
    return 0;
}

static Function find_function(const char *name) {
    return api.glXGetProcAddressARB((const GLubyte *)name);
}

#define AND_LOADED(name) &&(api.name = (__typeof__(api.name))dlsym(library, #name))

static const char *connect_to_server(void) {
    void *library = dlopen("libX11.so.6", RTLD_LAZY);
    if (!(library XLIB_FUNCTIONS(AND_LOADED)))
        return "no libX11";
    /* A server resets when its last client leaves, and drops one that connects just then. */
    for (int attempt = 0; attempt < 2 && !display; attempt++)
        display = api.XOpenDisplay(NULL);
    if (!display)
        return "no X display";
    api.XSetErrorHandler(note_refusal);
    library = dlopen("libGL.so.1", RTLD_LAZY | RTLD_GLOBAL);
    if (!(library GLX_FUNCTIONS(AND_LOADED)) || !api.glXQueryExtension(display, NULL, NULL))
        return "no GLX";
    return NULL;
}

static int attribute(GLXFBConfig config, int name) {
    int value = 0;
    api.glXGetFBConfigAttrib(display, config, name, &value);
    return value;
}

/* A request's sizes are only minimums, and deeper configs sort first. */
static GLXFBConfig choose_config(SurfaceRequest request, bool double_buffered) {
    const int list[] = {GLX_DRAWABLE_TYPE,
                        GLX_PBUFFER_BIT,
                        GLX_DOUBLEBUFFER,
                        double_buffered,
                        GLX_ACCUM_RED_SIZE,
                        request.native_buffer,
                        GLX_SAMPLES,
                        request.multisampled ? SURFACE_SAMPLES : 0,
                        None};
    int count = 0;
    GLXFBConfig *configs = api.glXChooseFBConfig(display, DefaultScreen(display), list, &count);
    for (int i = 0; configs && i < count; i++) {
        if (attribute(configs[i], GLX_RED_SIZE) == 8 &&
            attribute(configs[i], GLX_ALPHA_SIZE) == (request.alpha ? 8 : 0))
            return configs[i];
    }
    return NULL;
}

static GLXContext create_context(GLXFBConfig config, ContextKind kind) {
    if (kind == CONTEXT_COMPATIBILITY)
        return api.glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    const char *extensions = api.glXQueryExtensionsString(display, DefaultScreen(display));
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
    return create(display, config, NULL, True, list);
}

static const char *make_current(SurfaceRequest request) {
    /* Mesa 22.3's softpipe loses what is drawn to the front buffer of a pbuffer. */
    GLXFBConfig config = choose_config(request, true);
    config = config ? config : choose_config(request, false);
    if (!config)
        return "no GLX config";
    server_refused = false;
    GLXContext context = create_context(config, request.kind);
    api.XSync(display, False);
    if (!context || server_refused)
        return "no such context";
    const int size[] = {GLX_PBUFFER_WIDTH, SURFACE_WIDTH, GLX_PBUFFER_HEIGHT, SURFACE_HEIGHT, None};
    GLXPbuffer surface = api.glXCreatePbuffer(display, config, size);
    return surface && api.glXMakeContextCurrent(display, surface, surface, context) ? NULL
                                                                                    : "no pbuffer";
}

const WindowSystem glx_window_system = {connect_to_server, make_current, find_function};
