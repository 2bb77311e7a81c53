#include "platform.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Platform platform;

void platform_start(int argc, char **argv) {
    if (argc < 4) {
        fprintf(stderr, "usage: %s WAY compat|core|gles|layer fbo|pbuffer|window [TEST]\n",
                argv[0]);
        exit(2);
    }
    platform.way = argv[1];
    platform.glx = !strcmp(argv[1], "glx");
    platform.api = !strcmp(argv[2], "core")   ? API_CORE
                   : !strcmp(argv[2], "gles") ? API_GLES
                                              : API_COMPAT;
    platform.layer = !strcmp(argv[2], "layer");
    platform.target = !strcmp(argv[3], "window")    ? TARGET_WINDOW
                      : !strcmp(argv[3], "pbuffer") ? TARGET_PBUFFER
                                                    : TARGET_FBO;
    if (argc > 4)
        cmocka_set_test_filter(argv[4]);
    XInitThreads();
    platform_connect();
}

void require(bool offered, const char *what, ...) {
    if (offered)
        return;
    va_list arguments;
    va_start(arguments, what);
    fputs("# not offered: ", stdout);
    vprintf(what, arguments);
    putchar('\n');
    va_end(arguments);
    skip();
}

static bool has_word(const char *list, const char *word) {
    size_t length = strlen(word);
    for (const char *at = list; at && (at = strstr(at, word)); at += length) {
        if (at[length] == ' ' || !at[length])
            return true;
    }
    return false;
}

bool has_extension(const char *name) {
    if (platform.api != API_CORE)
        return has_word((const char *)glGetString(GL_EXTENSIONS), name);
    for (int i = gl_integer(GL_NUM_EXTENSIONS); i--;) {
        if (!strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name))
            return true;
    }
    return false;
}

bool has_gl(int desktop, int gles, const char *extension) {
    return gl_version() >= (platform.api == API_GLES ? gles : desktop) ||
           (extension && has_extension(extension));
}

void require_gl(int desktop, int gles, const char *extension) {
    bool es = platform.api == API_GLES;
    int version = es ? gles : desktop;
    if (extension)
        require(has_gl(desktop, gles, extension), "%s", extension);
    else
        require(gl_version() >= version, "GL%s %d.%d", es ? "ES" : "", version / 10, version % 10);
}

/* The first that is no software renderer, if there is one. Headless NVIDIA has only this platform.
 */
static EGLDisplay device_display(void) {
    assert_true(
        has_word(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device"));
    PFNEGLQUERYDEVICESEXTPROC list = gl_function("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC ask = gl_function("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[16];
    EGLint count = 0;
    assert_true(list(COUNT_OF(devices), devices, &count) && count);
    int i = 0;
    while (i < count - 1 && has_word(ask(devices[i], EGL_EXTENSIONS), "EGL_MESA_device_software"))
        i++;
    return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL);
}

static EGLDisplay wayland_display(void) {
    platform.wayland = dlsym(dlopen(getenv("WAYLAND_WINDOWS"), RTLD_LAZY), "wayland_windows");
    assert_non_null(platform.wayland);
    void *display = platform.wayland->connect();
    assert_non_null(display);
    return eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, display, NULL);
}

static bool is_way(const char *way) {
    return !strcmp(platform.way, way);
}

static EGLDisplay egl_display(void) {
    if (is_way("device") || is_way("wayland"))
        return is_way("device") ? device_display() : wayland_display();
    if (!has_word(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_ANGLE_platform_angle")) {
        return eglGetPlatformDisplay(platform.display ? EGL_PLATFORM_X11_KHR
                                                      : EGL_PLATFORM_SURFACELESS_MESA,
                                     platform.display, NULL);
    }
    /* From the EGL_ANGLE_platform_angle extensions, which Khronos's headers lack. */
    enum { ANGLE = 0x3202, TYPE = 0x3203, DEVICE = 0x3209, NATIVE_PLATFORM = 0x348F };
    enum { VULKAN = 0x3450, SWIFTSHADER = 0x3487 };
    EGLAttrib native = platform.display ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA;
    const EGLAttrib list[] = {TYPE, VULKAN, DEVICE, SWIFTSHADER, NATIVE_PLATFORM, native, EGL_NONE};
    return eglGetPlatformDisplay(ANGLE, platform.display, list);
}

void platform_connect(void) {
    if (platform.glx || is_way("x11") || (is_way("egl") && platform.target == TARGET_WINDOW)) {
        platform.display = XOpenDisplay(NULL);
        assert_non_null(platform.display);
    }
    if (platform.glx)
        return;
    platform.egl = egl_display();
    assert_true(eglInitialize(platform.egl, NULL, NULL));
}

void platform_disconnect(void) {
    if (!platform.glx)
        assert_true(eglTerminate(platform.egl));
    if (platform.display)
        XCloseDisplay(platform.display);
}

static const Channels *channels_in(GLenum format) {
    static const struct {
        GLenum format;
        Channels channels;
    } table[] = {
        {GL_RGB8, {{8, 8, 8, 0}, GL_UNSIGNED_NORMALIZED}},
        {GL_RGB565, {{5, 6, 5, 0}, GL_UNSIGNED_NORMALIZED}},
        {GL_RGB10_A2, {{10, 10, 10, 2}, GL_UNSIGNED_NORMALIZED}},
        {GL_RGBA16F, {{16, 16, 16, 16}, GL_FLOAT}},
        {GL_RGBA32F, {{32, 32, 32, 32}, GL_FLOAT}},
        {GL_R11F_G11F_B10F, {{6, 6, 5, 0}, GL_FLOAT}},
        {GL_RGBA8, {{8, 8, 8, 8}, GL_UNSIGNED_NORMALIZED}},
    };
    int i = 0;
    while (i < COUNT_OF(table) - 1 && table[i].format != format)
        i++;
    return &table[i].channels;
}

const int *format_bits(GLenum format) {
    return channels_in(format)->bits;
}

Channels channels_of(Wish wish) {
    return wish.channels.type ? wish.channels : *channels_in(wish.format);
}

/* With a framebuffer object as the target, the surface is only something to be current on. */
static Wish for_surface(Wish wish) {
    if (platform.target == TARGET_FBO)
        return (Wish){.width = 3, .height = 2, .native = wish.native, .debug = wish.debug};
    return wish;
}

static GLXFBConfig glx_config(Wish wish) {
    if (wish.config)
        return wish.config;
    const int *bits = format_bits(wish.format);
    /* Mesa marks exactly its configs with an accumulation buffer as slow. */
    const int wanted[][2] = {
        {GLX_RED_SIZE, bits[0]},
        {GLX_ALPHA_SIZE, bits[3]},
        {GLX_SAMPLES, wish.samples},
        {GLX_STENCIL_SIZE, 8},
        {GLX_DOUBLEBUFFER, !wish.single_buffered},
        {GLX_CONFIG_CAVEAT, wish.native      ? GLX_SLOW_CONFIG
                            : platform.layer ? 0
                                             : GLX_NONE},
        {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, wish.format == GL_SRGB8_ALPHA8},
    };
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(platform.display, 0, &count);
    GLXFBConfig found = NULL;
    for (int i = 0; !found && i < count; i++) {
        int visual = 0;
        glXGetFBConfigAttrib(platform.display, configs[i], GLX_VISUAL_ID, &visual);
        bool fits = visual || platform.target != TARGET_WINDOW;
        for (int j = 0; j < COUNT_OF(wanted); j++) {
            int value = 0;
            glXGetFBConfigAttrib(platform.display, configs[i], wanted[j][0], &value);
            fits &= value == wanted[j][1] ||
                    (wanted[j][0] == GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB && !wanted[j][1]);
        }
        found = fits ? configs[i] : NULL;
    }
    XFree(configs);
    /* Every server has a plain one. */
    require(found || !wish.native, "a GLX config with an accumulation buffer");
    require(found || !wish.samples, "a multisampled GLX config");
    require(found || !wish.format, "a GLX config of format 0x%x", wish.format);
    assert_non_null(found);
    return found;
}

static EGLint egl_attribute(EGLConfig config, EGLint name) {
    EGLint value = 0;
    eglGetConfigAttrib(platform.egl, config, name, &value);
    return value;
}

static EGLConfig egl_config(Wish wish) {
    if (wish.config)
        return wish.config;
    const int *bits = format_bits(wish.format);
    EGLint kind = platform.target == TARGET_WINDOW ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT;
    const EGLint list[] = {EGL_SURFACE_TYPE, kind, EGL_STENCIL_SIZE, 8, EGL_NONE};
    EGLConfig configs[256];
    EGLint count = 0;
    eglChooseConfig(platform.egl, list, configs, COUNT_OF(configs), &count);
    for (int i = 0; i < count; i++) {
        if (egl_attribute(configs[i], EGL_RED_SIZE) == bits[0] &&
            egl_attribute(configs[i], EGL_ALPHA_SIZE) == bits[3] &&
            egl_attribute(configs[i], EGL_SAMPLES) == wish.samples)
            return configs[i];
    }
    require(!wish.samples, "a multisampled EGL config");
    require(!wish.format, "an EGL config of format 0x%x", wish.format);
    fail_msg("no plain EGL config");
    return NULL;
}

static void *glx_context_new(Wish wish, void *share) {
    static const int profiles[] = {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                                   GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
                                   GLX_CONTEXT_ES2_PROFILE_BIT_EXT};
    if (platform.api == API_COMPAT && !wish.debug)
        return glXCreateNewContext(platform.display, glx_config(wish), GLX_RGBA_TYPE, share, True);
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                        platform.api == API_CORE ? 3 : 2,
                        GLX_CONTEXT_MINOR_VERSION_ARB,
                        platform.api == API_CORE ? 2 : 0,
                        GLX_CONTEXT_PROFILE_MASK_ARB,
                        profiles[platform.api],
                        GLX_CONTEXT_FLAGS_ARB,
                        wish.debug ? GLX_CONTEXT_DEBUG_BIT_ARB : 0,
                        None};
    return glXCreateContextAttribsARB(platform.display, glx_config(wish), share, True, list);
}

static bool is_gles_to_egl(void) {
    return platform.api == API_GLES || platform.layer;
}

static void *egl_context_new(Wish wish, void *share) {
    bool core = platform.api == API_CORE;
    const EGLint list[] = {EGL_CONTEXT_MAJOR_VERSION,
                           core ? 3 : 1 + is_gles_to_egl(),
                           EGL_CONTEXT_MINOR_VERSION,
                           core ? 2 : 0,
                           EGL_CONTEXT_FLAGS_KHR,
                           wish.debug ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0,
                           EGL_NONE};
    eglBindAPI(is_gles_to_egl() ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    return eglCreateContext(platform.egl, egl_config(wish), share, list);
}

void *context_new(Wish wish, void *share) {
    void *context = (platform.glx ? glx_context_new : egl_context_new)(for_surface(wish), share);
    assert_non_null(context);
    return context;
}

void context_free(void *context) {
    if (platform.glx)
        glXDestroyContext(platform.display, context);
    else
        assert_true(eglDestroyContext(platform.egl, context));
}

/* A window with storage of its own keeps all its pixels, whatever covers it on the screen. */
static void give_own_storage(Window window) {
    enum { AUTOMATIC };
    void *library = dlopen("libXcomposite.so.1", RTLD_LAZY);
    assert_non_null(library);
    void (*redirect)(Display *, Window, int) = dlsym(library, "XCompositeRedirectWindow");
    int unused = 0;
    require(XQueryExtension(platform.display, "Composite", &unused, &unused, &unused),
            "an X server with the Composite extension");
    redirect(platform.display, window, AUTOMATIC);
}

/* No window manager is asked about it, so it has its size, and is mapped, once this returns. */
static Window window_new(Wish wish, Window parent) {
    if (platform.wayland)
        return platform.wayland->create(wish.width, wish.height);
    int id = 0;
    if (platform.glx)
        glXGetFBConfigAttrib(platform.display, glx_config(wish), GLX_VISUAL_ID, &id);
    else
        id = egl_attribute(egl_config(wish), EGL_NATIVE_VISUAL_ID);
    int count = 0;
    XVisualInfo *visual =
        XGetVisualInfo(platform.display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    assert_non_null(visual);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(platform.display, parent, visual->visual, AllocNone),
        .override_redirect = True};
    Window window = XCreateWindow(platform.display, parent, 0, 0, wish.width, wish.height, 0,
                                  visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWOverrideRedirect, &attributes);
    XFreeColormap(platform.display, attributes.colormap);
    XFree(visual);
    if (getenv("ON_A_DESKTOP"))
        give_own_storage(window);
    XMapWindow(platform.display, window);
    XSync(platform.display, False);
    return window;
}

Surface surface_new_in(Wish wish, Window parent) {
    wish = for_surface(wish);
    Surface surface = {0};
    if (platform.target == TARGET_WINDOW)
        surface.window = window_new(wish, parent);
    if (platform.glx) {
        const int size[] = {GLX_PBUFFER_WIDTH, wish.width, GLX_PBUFFER_HEIGHT, wish.height, None};
        surface.handle = surface.window
                             ? surface.window
                             : glXCreatePbuffer(platform.display, glx_config(wish), size);
    } else if (platform.target != TARGET_FBO) {
        EGLint space = wish.format == GL_SRGB8_ALPHA8 ? EGL_GL_COLORSPACE_SRGB : wish.color_space;
        const EGLint list[] = {
            EGL_WIDTH, wish.width, EGL_HEIGHT, wish.height, space ? EGL_GL_COLORSPACE : EGL_NONE,
            space,     EGL_NONE};
        EGLConfig config = egl_config(wish);
        surface.handle =
            (uintptr_t)(surface.window
                            ? eglCreateWindowSurface(platform.egl, config, surface.window, list + 4)
                            : eglCreatePbufferSurface(platform.egl, config, list));
        if (!surface.handle && space && eglGetError() == EGL_BAD_MATCH)
            require(wish.color_space, "an sRGB EGL %s", surface.window ? "window" : "pbuffer");
        else
            assert_true(surface.handle);
    }
    return surface;
}

Surface surface_new(Wish wish) {
    return surface_new_in(wish, platform.display ? DefaultRootWindow(platform.display) : None);
}

void surface_free(Surface surface) {
    if (!platform.glx && surface.handle)
        assert_true(eglDestroySurface(platform.egl, (EGLSurface)surface.handle));
    else if (platform.glx && !surface.window)
        glXDestroyPbuffer(platform.display, surface.handle);
    if (surface.window && !platform.wayland)
        XDestroyWindow(platform.display, surface.window);
}

void make_current_apart(void *context, Surface draw, Surface read) {
    if (platform.glx) {
        assert_true(glXMakeContextCurrent(platform.display, draw.handle, read.handle, context));
        return;
    }
    eglBindAPI(is_gles_to_egl() ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    assert_true(
        eglMakeCurrent(platform.egl, (EGLSurface)draw.handle, (EGLSurface)read.handle, context));
}

void make_current(void *context, Surface surface) {
    make_current_apart(context, surface, surface);
}

void release_current(void) {
    make_current(NULL, (Surface){0});
}

void *current_context(void) {
    return platform.glx ? (void *)glXGetCurrentContext() : eglGetCurrentContext();
}

void swap_buffers(Surface surface) {
    if (platform.wayland) /* or it would wait for a frame that is never shown */
        eglSwapInterval(platform.egl, 0);
    if (surface.window && platform.glx)
        glXSwapBuffers(platform.display, surface.handle);
    else if (surface.window)
        eglSwapBuffers(platform.egl, (EGLSurface)surface.handle);
}

int gl_version(void) {
    const char *text = getenv("TRUE_VERSION"); /* where the driver is made to claim another */
    text = text ? text : (const char *)glGetString(GL_VERSION);
    text += strcspn(text, "0123456789");
    return (text[0] - '0') * 10 + text[2] - '0';
}

GLint gl_integer(GLenum name) {
    GLint values[4] = {-1};
    glGetIntegerv(name, values);
    return values[0];
}

void *gl_function(const char *name) {
    return platform.glx ? (void *)glXGetProcAddressARB((const GLubyte *)name)
                        : (void *)eglGetProcAddress(name);
}

bool is_indirect(void) {
    return platform.glx && !glXIsDirect(platform.display, glXGetCurrentContext());
}
