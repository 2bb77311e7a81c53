#include "surface.h"
#include "x11.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

#define EGL_FUNCTIONS(X)                                                                           \
    X(eglBindAPI)                                                                                  \
    X(eglChooseConfig)                                                                             \
    X(eglCreateContext)                                                                            \
    X(eglCreatePbufferSurface)                                                                     \
    X(eglCreateWindowSurface)                                                                      \
    X(eglGetConfigAttrib)                                                                          \
    X(eglGetDisplay)                                                                               \
    X(eglGetProcAddress)                                                                           \
    X(eglInitialize)                                                                               \
    X(eglMakeCurrent)                                                                              \
    X(eglQueryString)

static struct { EGL_FUNCTIONS(FUNCTION_MEMBER) } api;

/* A surfaceless display has no windows, so those get another. */
static EGLDisplay pbuffer_display, display;

/* Before EGL 1.5, eglGetProcAddress need know only the functions of extensions. */
static Function find_function(const char *name) {
    Function function = api.eglGetProcAddress(name);
    void *library = function ? NULL : dlopen("libGLESv2.so.2", RTLD_LAZY);
    return library ? (Function)dlsym(library, name) : function;
}

static EGLDisplay platform_display(const char *extension, EGLenum platform, void *native) {
    const char *extensions = api.eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (!extensions || !strstr(extensions, extension))
        return EGL_NO_DISPLAY;
    PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)api.eglGetProcAddress("eglGetPlatformDisplayEXT");
    return get_display(platform, native, NULL);
}

static EGLDisplay window_display(void) {
    if (x11_connect())
        return EGL_NO_DISPLAY;
    return platform_display("EGL_EXT_platform_x11", EGL_PLATFORM_X11_EXT, x11_display);
}

static bool use_display(EGLDisplay candidate) {
    display = candidate;
    return display && api.eglInitialize(display, NULL, NULL);
}

static const char *connect_to_display(void) {
    void *library = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_GLOBAL);
    if (!(library EGL_FUNCTIONS(AND_LOADED)))
        return "no EGL";
    EGLDisplay surfaceless =
        platform_display("EGL_MESA_platform_surfaceless", EGL_PLATFORM_SURFACELESS_MESA, NULL);
    if (!use_display(surfaceless) && !use_display(api.eglGetDisplay(EGL_DEFAULT_DISPLAY)))
        return "no EGL display";
    pbuffer_display = display;
    return NULL;
}

static EGLint attribute(EGLConfig config, EGLint name) {
    EGLint value = 0;
    api.eglGetConfigAttrib(display, config, name, &value);
    return value;
}

/* A request's sizes are only minimums, and deeper configs sort first. */
static EGLConfig choose_config(SurfaceRequest request) {
    enum { MAX_CONFIGS = 1024 };
    const EGLint list[] = {EGL_SURFACE_TYPE,
                           request.window ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
                           EGL_RENDERABLE_TYPE,
                           request.kind == CONTEXT_GLES ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_BIT,
                           EGL_SAMPLES,
                           request.multisampled ? SURFACE_SAMPLES : 0,
                           EGL_NONE};
    EGLConfig configs[MAX_CONFIGS];
    EGLint count = 0;
    if (request.native_buffer || !api.eglChooseConfig(display, list, configs, MAX_CONFIGS, &count))
        return NULL;
    for (int i = 0; i < count; i++) {
        if (attribute(configs[i], EGL_RED_SIZE) == 8 &&
            attribute(configs[i], EGL_ALPHA_SIZE) == (request.alpha ? 8 : 0))
            return configs[i];
    }
    return NULL;
}

static EGLSurface create_surface(EGLConfig config, SurfaceRequest request) {
    int width = surface_width(request), height = surface_height(request);
    if (request.window) {
        VisualID visual = (VisualID)attribute(config, EGL_NATIVE_VISUAL_ID);
        Window window = x11_create_window(visual, width, height);
        return window ? api.eglCreateWindowSurface(display, config, window, NULL) : EGL_NO_SURFACE;
    }
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    return api.eglCreatePbufferSurface(display, config, size);
}

static const char *make_current(SurfaceRequest request) {
    static const EGLint versions[][5] = {
        [CONTEXT_COMPATIBILITY] = {EGL_NONE},
        [CONTEXT_CORE] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE},
        [CONTEXT_GLES] = {EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE},
    };
    if (!use_display(request.window ? window_display() : pbuffer_display))
        return "no EGL display";
    EGLConfig config = choose_config(request);
    if (!config ||
        !api.eglBindAPI(request.kind == CONTEXT_GLES ? EGL_OPENGL_ES_API : EGL_OPENGL_API))
        return "no EGL config";
    EGLContext context =
        api.eglCreateContext(display, config, EGL_NO_CONTEXT, versions[request.kind]);
    if (!context)
        return "no such context";
    EGLSurface surface = create_surface(config, request);
    return surface && api.eglMakeCurrent(display, surface, surface, context) ? NULL : "no pbuffer";
}

const WindowSystem egl_window_system = {connect_to_display, make_current, find_function};
