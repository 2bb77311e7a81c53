/*
 * A libglvnd EGL vendor that is Mesa with one fault, for glaccum --check to find. DRIVER_FAULT
 * names the fault; a file in __EGL_VENDOR_LIBRARY_FILENAMES selects the vendor.
 */
#include <GL/gl.h>
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *(*mesa_function)(const char *name);

static void always_write_blue(GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
    (void)blue;
    ((__typeof__(&glColorMask))mesa_function("glColorMask"))(red, green, GL_TRUE, alpha);
}

/* By a signal that leaves no core file. */
static void die(void) {
    fputs("faulty driver: giving up", stderr);
    raise(SIGKILL);
}

static void do_nothing(void) {}

static const struct {
    const char *fault, *name;
    void *function;
} faults[] = {
    {"blue mask", "glColorMask", (void *)always_write_blue},
    {"multisample crash", "glRenderbufferStorageMultisample", (void *)die},
    {"start crash", "eglInitialize", (void *)die},
    {"no reading", "glReadPixels", (void *)do_nothing},
    {"no linking", "glLinkProgram", (void *)do_nothing},
};

static void *get_function(const char *name) {
    const char *fault = getenv("DRIVER_FAULT");
    for (size_t i = 0; fault && i < sizeof faults / sizeof faults[0]; i++) {
        if (!strcmp(fault, faults[i].fault) && !strcmp(name, faults[i].name))
            return faults[i].function;
    }
    return mesa_function(name);
}

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor,
                      __EGLapiImports *imports) {
    void *mesa = dlopen("libEGL_mesa.so.0", RTLD_LAZY);
    __PFNEGLMAINPROC start = mesa ? (__PFNEGLMAINPROC)dlsym(mesa, "__egl_Main") : NULL;
    if (!start || !start(version, exports, vendor, imports))
        return EGL_FALSE;
    mesa_function = imports->getProcAddress;
    imports->getProcAddress = get_function;
    return EGL_TRUE;
}
