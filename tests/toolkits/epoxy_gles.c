/* A GLES program that takes its functions from libepoxy, with or without glaccum.h. */
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <sys/resource.h>

#ifdef WITH_HEADER
#include <glaccum.h>
#endif

#include "scene.h"

int main(void) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0}); /* libepoxy is expected to abort */
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_ES2_BIT,
                             EGL_RED_SIZE,
                             8,
                             EGL_ALPHA_SIZE,
                             8,
                             EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!eglInitialize(display, NULL, NULL) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count)
        return 1;
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT,
                                          (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    EGLSurface surface = eglCreatePbufferSurface(
        display, config,
        (const EGLint[]){EGL_WIDTH, FIRST_WIDTH, EGL_HEIGHT, FIRST_HEIGHT, EGL_NONE});
    eglMakeCurrent(display, surface, surface, context);
    draw_and_report(FIRST_WIDTH, FIRST_HEIGHT);
    return 0;
}
