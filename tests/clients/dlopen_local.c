/*
 * Opens libGL privately, uses it, closes it, and does it all again. It takes each function by dlsym
 * or, with BY_GETTER, by glXGetProcAddress.
 */
#include <GL/glx.h>
#include <dlfcn.h>

static void *gl;

#ifdef BY_GETTER
#define GETTER ((__typeof__(&glXGetProcAddress))dlsym(gl, "glXGetProcAddress"))
#define LOADED(name) ((__typeof__(&(name)))GETTER((const GLubyte *)#name))
#else
#define LOADED(name) ((__typeof__(&(name)))dlsym(gl, #name))
#endif
#include "looked_up.h"
#define glXChooseVisual LOADED(glXChooseVisual)
#define glXCreateContext LOADED(glXCreateContext)
#define glXMakeCurrent LOADED(glXMakeCurrent)

#include "client.h"
#include "glx_window.h"

int main(void) {
    for (int i = 0; i < 2; i++) {
        gl = dlopen("libGL.so.1", RTLD_LAZY | RTLD_LOCAL);
        require(gl, "libGL");
        Display *display = open_glx_window();
        accumulate_and_report();
        glXMakeCurrent(display, None, NULL);
        XCloseDisplay(display);
        dlclose(gl);
    }
    return 0;
}
