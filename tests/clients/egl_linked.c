/* Linked with libEGL, and with libOpenGL or, as GLES, with libGLESv2. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>

#ifdef GLES
#define API EGL_OPENGL_ES_API
#ifdef WITH_HEADER
#include <glaccum.h>
#else
#define glAccum ((__typeof__(&glAccum))eglGetProcAddress("glAccum"))
#define glClearAccum ((__typeof__(&glClearAccum))eglGetProcAddress("glClearAccum"))
#endif
#else
#define API EGL_OPENGL_API
#endif

#include "client.h"

/* Several times, so that a context may be given an earlier one's handle. */
int main(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config = NULL;
    EGLint count = 0;
    eglInitialize(display, NULL, NULL);
    eglBindAPI(API);
    eglChooseConfig(display,
                    (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8, EGL_NONE},
                    &config, 1, &count);
    for (int i = 0; i < 4; i++) {
        EGLSurface surface = eglCreatePbufferSurface(
            display, config, (EGLint[]){EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_NONE});
        EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT,
                                              (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
        require(context, "context");
        eglMakeCurrent(display, surface, surface, context);
        accumulate_and_report();
        glAccum(0, 0);
        if (glGetError() != GL_INVALID_ENUM)
            puts("no error for a bad operation");
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, context);
        eglDestroySurface(display, surface);
    }
    return 0;
}
