/*
 * A libGL that exports indirect functions, as primus does. Each resolver needs the constructor to
 * have run, and gives the function of the system's library.
 */
#include <dlfcn.h>

static void *gl, *glx;

__attribute__((constructor)) static void open_the_real_one(void) {
    gl = dlopen("libOpenGL.so.0", RTLD_LAZY);
    glx = dlopen("libGLX.so.0", RTLD_LAZY);
}

#define INDIRECT(library, name)                                                                    \
    __attribute__((used)) static void (*resolve_##name(void))(void) {                              \
        return (void (*)(void))dlsym(library, #name);                                              \
    }                                                                                              \
    void name(void) __attribute__((ifunc("resolve_" #name)));

INDIRECT(gl, glAccum)
INDIRECT(gl, glClear)
INDIRECT(gl, glClearAccum)
INDIRECT(gl, glClearColor)
INDIRECT(gl, glGetError)
INDIRECT(gl, glGetIntegerv)
INDIRECT(gl, glGetString)
INDIRECT(gl, glReadPixels)
INDIRECT(glx, glXChooseVisual)
INDIRECT(glx, glXCreateContext)
INDIRECT(glx, glXGetFBConfigAttrib)
INDIRECT(glx, glXGetProcAddressARB)
INDIRECT(glx, glXMakeCurrent)
INDIRECT(glx, glXQueryDrawable)
