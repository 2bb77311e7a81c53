/*
 * A libglvnd EGL vendor that is Mesa with one fault, for glaccum --check to find. DRIVER_FAULT
 * names the fault; a file in __EGL_VENDOR_LIBRARY_FILENAMES selects the vendor.
 */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void *(*mesa_function)(const char *name);

#define MESA(name) ((__typeof__(&(name)))mesa_function(#name))
#define XLIB(name) ((__typeof__(&(name)))dlsym(dlopen("libX11.so.6", RTLD_LAZY), #name))

static void always_write_blue(GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
    (void)blue;
    MESA(glColorMask)(red, green, GL_TRUE, alpha);
}

static void always_write_blue_by_default(GLboolean red, GLboolean green, GLboolean blue,
                                         GLboolean alpha) {
    const char *mode = getenv("GLACCUM_MODE");
    MESA(glColorMask)(red, green, blue || !mode || !strcmp(mode, "auto"), alpha);
}

/* By a signal that leaves no core file. */
static void die(void) {
    fputs("faulty driver: giving up", stderr);
    raise(SIGKILL);
}

static void do_nothing(void) {}

/* Deaf to signals and talkative, so that neither an alarm nor silence gives it away. */
static void hang_in_gles(GLenum what) {
    sigset_t all;
    sigfillset(&all);
    while (strstr((const char *)MESA(glGetString)(GL_VERSION), "OpenGL ES")) {
        sigprocmask(SIG_BLOCK, &all, NULL);
        fputs("faulty driver: still waiting\n", stderr);
        sleep(1);
    }
    MESA(glEnable)(what);
}

static GLint attachment_parameter(GLenum name) {
    GLint value = 0;
    MESA(glGetFramebufferAttachmentParameteriv)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, name, &value);
    return value;
}

static void always_write_blue_to_srgb(GLboolean red, GLboolean green, GLboolean blue,
                                      GLboolean alpha) {
    GLint framebuffer = 0;
    MESA(glGetIntegerv)(GL_FRAMEBUFFER_BINDING, &framebuffer);
    bool srgb = framebuffer && attachment_parameter(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) &&
                attachment_parameter(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    MESA(glColorMask)(red, green, srgb || blue, alpha);
}

/* It spares the CPU back end, whichever way that writes its pixels. */
static void drop_wide_draws(GLenum mode, GLint first, GLsizei count) {
    GLint viewport[4];
    MESA(glGetIntegerv)(GL_VIEWPORT, viewport);
    const char *backend = getenv("GLACCUM_BACKEND");
    if (viewport[2] <= 1024 || (backend && !strcmp(backend, "cpu")))
        MESA(glDrawArrays)(mode, first, count);
}

/* As VirtualGL does from a multisampled surface. */
static void read_within_scissor(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                                GLenum type, void *pixels) {
    GLint box[4];
    MESA(glGetIntegerv)(GL_SCISSOR_BOX, box);
    if (!MESA(glIsEnabled)(GL_SCISSOR_TEST) ||
        (x >= box[0] && y >= box[1] && x + width <= box[0] + box[2] &&
         y + height <= box[1] + box[3]))
        MESA(glReadPixels)(x, y, width, height, format, type, pixels);
}

static Window window; /* the latest; the check makes its windows last */

static EGLSurface note_window(EGLDisplay display, EGLConfig config, EGLNativeWindowType native,
                              const EGLint *list) {
    window = native;
    return MESA(eglCreateWindowSurface)(display, config, native, list);
}

static void always_write_blue_to_windows(GLboolean red, GLboolean green, GLboolean blue,
                                         GLboolean alpha) {
    MESA(glColorMask)(red, green, window || blue, alpha);
}

/* As the pixel ownership test allows. */
static void clear_no_hidden_window(GLbitfield mask) {
    static Display *display;
    XWindowAttributes attributes = {.map_state = IsViewable};
    if (window && !display)
        display = XLIB(XOpenDisplay)(NULL);
    if (window)
        XLIB(XGetWindowAttributes)(display, window, &attributes);
    if (attributes.map_state == IsViewable)
        MESA(glClear)(mask);
}

static const struct {
    const char *fault, *name;
    void *function;
} faults[] = {
    {"blue mask", "glColorMask", (void *)always_write_blue},
    {"blue mask in the default mode", "glColorMask", (void *)always_write_blue_by_default},
    {"multisample crash", "glRenderbufferStorageMultisample", (void *)die},
    {"start crash", "eglInitialize", (void *)die},
    {"no reading", "glReadPixels", (void *)do_nothing},
    {"no linking", "glLinkProgram", (void *)do_nothing},
    {"hang", "glEnable", (void *)hang_in_gles},
    {"blue mask in sRGB", "glColorMask", (void *)always_write_blue_to_srgb},
    {"no wide draws", "glDrawArrays", (void *)drop_wide_draws},
    {"scissored reading", "glReadPixels", (void *)read_within_scissor},
    {"blue mask in windows", "eglCreateWindowSurface", (void *)note_window},
    {"blue mask in windows", "glColorMask", (void *)always_write_blue_to_windows},
    {"hidden windows", "eglCreateWindowSurface", (void *)note_window},
    {"hidden windows", "glClear", (void *)clear_no_hidden_window},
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
