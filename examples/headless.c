#include "headless.h"

#include <epoxy/egl.h>
#include <stdio.h>

bool headless_open(int width, int height, bool core_profile) {
    EGLDisplay display = epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")
                             ? eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)
                             : eglGetDisplay(EGL_DEFAULT_DISPLAY);
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,
                             EGL_ALPHA_SIZE,
                             8,
                             EGL_DEPTH_SIZE,
                             24,
                             EGL_NONE};
    const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    if (eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
        eglChooseConfig(display, wanted, &config, 1, &count) && count) {
        EGLSurface surface = eglCreatePbufferSurface(display, config, size);
        EGLContext context =
            eglCreateContext(display, config, EGL_NO_CONTEXT, core_profile ? core : NULL);
        if (context && eglMakeCurrent(display, surface, surface, context))
            return true;
    }
    (void)fprintf(stderr, "no headless OpenGL context (EGL error 0x%x)\n", eglGetError());
    return false;
}
