/*
 * Is linked to a libGL, and takes GLX from libGLX, as GLFW does. With OWN_GL, that libGL: one that
 * knows nothing of the system's configs.
 */
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdio.h>

#ifdef OWN_GL
int glXGetFBConfigAttrib(Display *display, GLXFBConfig config, int name, int *value) {
    (void)display, (void)config, (void)name;
    *value = 0;
    return Success;
}
#else
static void *glx;

#define LOADED(name) ((__typeof__(&(name)))dlsym(glx, #name))

static void count_configs(Display *display, PFNGLXGETFBCONFIGATTRIBPROC ask) {
    int count = 0, with_red = 0, with_accum = 0;
    GLXFBConfig *configs = LOADED(glXGetFBConfigs)(display, 0, &count);
    for (int i = 0; i < count; i++) {
        int red = 0, accum = 0;
        ask(display, configs[i], GLX_RED_SIZE, &red);
        ask(display, configs[i], GLX_ACCUM_RED_SIZE, &accum);
        with_red += red == 8;
        with_accum += accum > 0;
    }
    printf("configs %d red %d accum %d\n", count, with_red, with_accum);
}

int main(void) {
    Display *display = XOpenDisplay(NULL);
    glx = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_LOCAL);
    count_configs(display, LOADED(glXGetFBConfigAttrib));
    count_configs(display, (PFNGLXGETFBCONFIGATTRIBPROC)LOADED(glXGetProcAddressARB)(
                               (const GLubyte *)"glXGetFBConfigAttrib"));
    return 0;
}
#endif
