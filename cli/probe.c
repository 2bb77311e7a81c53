#include "probe.h"

#include <dlfcn.h>
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <epoxy/glx.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 8 };

static const int major_versions[] = {1, 3, 2};
static const int minor_versions[] = {0, 2, 0};

static int ignore_x_error(Display *display, XErrorEvent *event) {
    (void)display;
    (void)event;
    return 0;
}

static GLXFBConfig choose_glx_config(Display *display, int accum_bits) {
    const int list[] = {GLX_DRAWABLE_TYPE,  GLX_PBUFFER_BIT, GLX_RED_SIZE, 8,
                        GLX_ACCUM_RED_SIZE, accum_bits,      None};
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), list, &count);
    return count ? configs[0] : NULL;
}

/* Both return why there is no context, or NULL. libepoxy would abort on a missing library. */
static const char *open_glx(ContextKind kind) {
    static const int profiles[] = {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                                   GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
                                   GLX_CONTEXT_ES2_PROFILE_BIT_EXT};
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return "no X display";
    if (!dlopen("libGL.so.1", RTLD_LAZY) || !epoxy_has_glx(display))
        return "no GLX";
    XSetErrorHandler(ignore_x_error);
    GLXFBConfig config = choose_glx_config(display, 1);
    config = config ? config : choose_glx_config(display, 0);
    if (!config)
        return "no GLX config";

    GLXContext context = NULL;
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                        major_versions[kind],
                        GLX_CONTEXT_MINOR_VERSION_ARB,
                        minor_versions[kind],
                        GLX_CONTEXT_PROFILE_MASK_ARB,
                        profiles[kind],
                        None};
    if (kind == CONTEXT_COMPATIBILITY)
        context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    else if (epoxy_has_glx_extension(display, DefaultScreen(display), "GLX_ARB_create_context"))
        context = glXCreateContextAttribsARB(display, config, NULL, True, list);
    GLXPbuffer surface = glXCreatePbuffer(
        display, config, (const int[]){GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None});
    return context && glXMakeCurrent(display, surface, context) ? NULL : "no such context";
}

static EGLDisplay open_egl_display(void) {
    EGLDisplay display = EGL_NO_DISPLAY;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
        display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (display && eglInitialize(display, NULL, NULL))
        return display;
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    return display && eglInitialize(display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

static const char *open_egl(ContextKind kind) {
    if (!dlopen("libEGL.so.1", RTLD_LAZY) || !epoxy_has_egl())
        return "no EGL";
    EGLDisplay display = open_egl_display();
    if (!display)
        return "no EGL display";
    bool es = kind == CONTEXT_GLES;
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RED_SIZE,
                             8,
                             EGL_RENDERABLE_TYPE,
                             es ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_BIT,
                             EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count)
        return "no EGL config";
    const EGLint list[] = {EGL_CONTEXT_MAJOR_VERSION, major_versions[kind],
                           EGL_CONTEXT_MINOR_VERSION, minor_versions[kind], EGL_NONE};
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, list);
    EGLSurface surface = eglCreatePbufferSurface(
        display, config, (const EGLint[]){EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE});
    return context && eglMakeCurrent(display, surface, surface, context) ? NULL : "no such context";
}

static void fill(GLfloat red) {
    glClearColor(red, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* More samples than one batch holds, so that the float store is tried too. */
static bool accumulates(PFNGLACCUMPROC accum) {
    enum { SAMPLES = 10, EXPECTED = 255 * 2 / 5 };
    if (!accum)
        return false;
    for (int i = 0; i < SAMPLES; i++) {
        fill(i < 4 ? 1 : 0);
        accum(i ? GL_ACCUM : GL_LOAD, 1.0F / SAMPLES);
    }
    accum(GL_RETURN, 1);
    GLubyte pixel[4] = {0};
    glReadPixels(SIDE / 2, SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return glGetError() == GL_NO_ERROR && abs(pixel[0] - EXPECTED) <= 1;
}

Finding probe(bool glx, ContextKind kind) {
    const char *failure = glx ? open_glx(kind) : open_egl(kind);
    Finding finding = {.has_context = !failure};
    (void)snprintf(finding.detail, sizeof finding.detail, "%s",
                   failure ? failure : (const char *)glGetString(GL_RENDERER));
    if (!failure) { /* libepoxy knows of no glAccum in GLES */
        finding.accumulates =
            accumulates((PFNGLACCUMPROC)(glx ? glXGetProcAddressARB((const GLubyte *)"glAccum")
                                             : eglGetProcAddress("glAccum")));
    }
    return finding;
}
