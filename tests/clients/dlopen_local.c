/* Opens libGL privately, uses it, closes it, and does it all again. */
#include <GL/glx.h>
#include <dlfcn.h>

static void *gl;

#define LOADED(name) ((__typeof__(&(name)))dlsym(gl, #name))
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
