#include "surface.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

#define EGL_FUNCTIONS(X)                                                                           \
    X(eglBindAPI)                                                                                  \
    X(eglChooseConfig)                                                                             \
    X(eglCreateContext)                                                                            \
    X(eglCreatePbufferSurface)                                                                     \
    X(eglGetConfigAttrib)                                                                          \
    X(eglGetDisplay)                                                                               \
    X(eglGetProcAddress)                                                                           \
    X(eglInitialize)                                                                               \
    X(eglMakeCurrent)                                                                              \
    X(eglQueryString)

static struct { EGL_FUNCTIONS(FUNCTION_MEMBER) } api;

static EGLDisplay display;

/* Before EGL 1.5, eglGetProcAddress need know only the functions of extensions. */
static Function find_function(const char *name) {
    Function function = api.eglGetProcAddress(name);
    void *library = function ? NULL : dlopen("libGLESv2.so.2", RTLD_LAZY);
    return library ? (Function)dlsym(library, name) : function;
}

static EGLDisplay surfaceless_display(void) {
    const char *extensions = api.eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (!extensions || !strstr(extensions, "EGL_MESA_platform_surfaceless"))
        return EGL_NO_DISPLAY;
    PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)api.eglGetProcAddress("eglGetPlatformDisplayEXT");
    return get_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

static bool use_display(EGLDisplay candidate) {
    display = candidate;
    return display && api.eglInitialize(display, NULL, NULL);
}

#define AND_LOADED(name) &&(api.name = (__typeof__(api.name))dlsym(library, #name))

static const char *connect_to_display(void) {
    void *library = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_GLOBAL);
    if (!(library EGL_FUNCTIONS(AND_LOADED)))
        return "no EGL";
    if (!use_display(surfaceless_display()) && !use_display(api.eglGetDisplay(EGL_DEFAULT_DISPLAY)))
        return "no EGL display";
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
                           EGL_PBUFFER_BIT,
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

static const char *make_current(SurfaceRequest request) {
    static const EGLint versions[][5] = {
        [CONTEXT_COMPATIBILITY] = {EGL_NONE},
        [CONTEXT_CORE] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE},
        [CONTEXT_GLES] = {EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE},
    };
    static const EGLint size[] = {EGL_WIDTH, SURFACE_WIDTH, EGL_HEIGHT, SURFACE_HEIGHT, EGL_NONE};
    EGLConfig config = choose_config(request);
    if (!config ||
        !api.eglBindAPI(request.kind == CONTEXT_GLES ? EGL_OPENGL_ES_API : EGL_OPENGL_API))
        return "no EGL config";
    EGLContext context =
        api.eglCreateContext(display, config, EGL_NO_CONTEXT, versions[request.kind]);
    if (!context)
        return "no such context";
    EGLSurface surface = api.eglCreatePbufferSurface(display, config, size);
    return surface && api.eglMakeCurrent(display, surface, surface, context) ? NULL : "no pbuffer";
}

const WindowSystem egl_window_system = {connect_to_display, make_current, find_function};
