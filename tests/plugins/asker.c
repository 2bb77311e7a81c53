/* A library that asks GLX for a function of EGL as it starts. libglvnd answers with a stub. */
#include <GL/glx.h>

__attribute__((constructor)) static void ask(void) {
    glXGetProcAddressARB((const GLubyte *)"eglMakeCurrent");
}
