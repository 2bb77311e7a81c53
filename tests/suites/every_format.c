/* Every colour format and colour space that the driver offers, multisampled or not. */
#include "../support/suite.h"

#include <stdio.h>
#include <string.h>

enum { WIDTH = 9, HEIGHT = 5, MAX_KINDS = 256 };

static char under_test[128];

static int name_what_failed(void **state) {
    (void)state;
    if (*under_test)
        printf("# failed on %s\n", under_test);
    *under_test = '\0';
    return 0;
}

static void run_short_program(Canvas *canvas, bool srgb) {
    Model model = model_new(canvas);
    model.srgb = srgb;
    model_paint(&model);
    model_accum(&model, GL_LOAD, 0.75F);
    model_sample(&model, 0.5F);
    model_verify(&model, 0.8F);
    model_scissor(&model, 2, 1, 4, 3);
    model_accum(&model, GL_RETURN, 0.4F);
    model_free(&model);
}

static GLint describe(GLenum name) {
    GLenum attachment = platform.target == TARGET_FBO ? GL_COLOR_ATTACHMENT0
                        : platform.api == API_GLES    ? GL_BACK
                        : gl_integer(GL_DOUBLEBUFFER) ? GL_BACK_LEFT
                                                      : GL_FRONT_LEFT;
    GLint value = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, name, &value);
    return value;
}

static Channels describe_channels(GLenum format) {
    Channels channels = {.type = describe(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)};
    for (int i = 0; i < 4; i++) {
        int bits = describe(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i);
        bool tiny_float = channels.type == GL_FLOAT && bits && bits < 16;
        channels.bits[i] =
            tiny_float ? bits - 5 : bits - (bits && channels.type == GL_SIGNED_NORMALIZED);
    }
    /* Luminance and intensity are written from red, and read as red. No query gives their bits. */
    if (platform.api == API_COMPAT && format && !channels.bits[0]) {
        GLint luminance = 0;
        GLint intensity = 0;
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, (GLint)format, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_LUMINANCE_SIZE, &luminance);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_INTENSITY_SIZE, &intensity);
        channels.bits[0] = luminance + intensity -
                           (luminance + intensity && channels.type == GL_SIGNED_NORMALIZED);
    }
    return channels;
}

static void check_current(Canvas *canvas) {
    canvas->wish.channels = describe_channels(canvas->wish.format);
    bool srgb = describe(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    assert_no_gl_error();
    /* GLES converts unless it is told not to, and desktop GL only if it is told to. */
    bool by_default = platform.api == API_GLES;
    run_short_program(canvas, srgb && by_default);
    if (srgb && has_gl(30, NEVER, "GL_EXT_sRGB_write_control")) {
        (by_default ? glDisable : glEnable)(GL_FRAMEBUFFER_SRGB);
        run_short_program(canvas, !by_default);
        (by_default ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);
    }
    *under_test = '\0';
}

static bool takes_format(const Canvas *probe, GLenum format, int samples) {
    glBindRenderbuffer(GL_RENDERBUFFER, probe->color);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, WIDTH, HEIGHT);
    if (glGetError() || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        return false;
    GLint type = describe(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
    return type != GL_INT && type != GL_UNSIGNED_INT;
}

/* No query lists the formats, so every number is tried. */
static void check_renderbuffers(int samples) {
    Canvas canvas = canvas_open((Wish){.width = WIDTH, .height = HEIGHT, .samples = samples});
    int count = 0;
    for (GLenum format = GL_RED; format < 0x9700; format++) {
        if (!takes_format(&canvas, format, samples))
            continue;
        snprintf(under_test, sizeof under_test, "format 0x%04x, %d samples", format, samples);
        canvas.wish.format = format;
        check_current(&canvas);
        count++;
    }
    assert_true(count >= 8); /* GLES 3.0 requires as many */
    canvas_close(&canvas);
}

TEST(renderbuffer_formats) {
    check_renderbuffers(0);
}

TEST(renderbuffer_formats_multisampled) {
    check_renderbuffers(4);
}

/* Returns false if the config does not go with the colour space. */
static bool check_config(void *config, int id, EGLint color_space) {
    snprintf(under_test, sizeof under_test, "config 0x%x, colour space 0x%x", id, color_space);
    Wish wish = {.width = WIDTH, .height = HEIGHT, .config = config, .color_space = color_space};
    Surface trial = surface_new(wish);
    surface_free(trial);
    if (!trial.handle) {
        *under_test = '\0';
        return false;
    }
    Canvas canvas = canvas_open(wish);
    check_current(&canvas);
    canvas_close(&canvas);
    return true;
}

static int glx_attribute(GLXFBConfig config, int name) {
    int value = 0;
    glXGetFBConfigAttrib(platform.display, config, name, &value);
    return value;
}

typedef struct {
    int values[10];
} Kind;

/* What tells colour buffers apart. A server repeats each kind with many depth buffers. */
static Kind kind_of(GLXFBConfig config) {
    static const int names[] = {
        GLX_RED_SIZE,     GLX_GREEN_SIZE,  GLX_BLUE_SIZE,    GLX_ALPHA_SIZE,
        GLX_SAMPLES,      GLX_RENDER_TYPE, GLX_DOUBLEBUFFER, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB,
        GLX_X_VISUAL_TYPE};
    Kind kind = {{0}};
    for (int i = 0; i < COUNT_OF(names); i++)
        kind.values[i] = glx_attribute(config, names[i]);
    XVisualInfo *visual = glXGetVisualFromFBConfig(platform.display, config);
    kind.values[COUNT_OF(names)] = visual ? visual->depth : 0;
    XFree(visual);
    return kind;
}

static bool is_usable(GLXFBConfig config, bool multisampled) {
    bool window = platform.target == TARGET_WINDOW;
    return glx_attribute(config, GLX_DRAWABLE_TYPE) & (window ? GLX_WINDOW_BIT : GLX_PBUFFER_BIT) &&
           /* Flushing a single-buffered pbuffer can be an X error on Mesa, with or without us. */
           glx_attribute(config, window ? GLX_VISUAL_ID : GLX_DOUBLEBUFFER) &&
           glx_attribute(config, GLX_CONFIG_CAVEAT) != GLX_SLOW_CONFIG && /* a native buffer */
           (glx_attribute(config, GLX_SAMPLES) > 0) == multisampled;
}

static int check_glx_configs(bool multisampled) {
    Kind kinds[MAX_KINDS];
    int checked = 0;
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(platform.display, 0, &count);
    for (int i = 0; i < count; i++) {
        if (!is_usable(configs[i], multisampled))
            continue;
        assert_true(checked < MAX_KINDS);
        kinds[checked] = kind_of(configs[i]);
        int first = 0;
        while (memcmp(&kinds[first], &kinds[checked], sizeof *kinds) != 0)
            first++;
        if (first == checked)
            checked += check_config(configs[i], glx_attribute(configs[i], GLX_FBCONFIG_ID), 0);
    }
    XFree(configs);
    return checked;
}

static EGLint egl_attribute(EGLConfig config, EGLint name) {
    EGLint value = 0;
    eglGetConfigAttrib(platform.egl, config, name, &value);
    return value;
}

static int check_color_spaces(EGLConfig config) {
    static const struct {
        EGLint name;
        const char *extension;
    } spaces[] = {
        {0, ""},
        {EGL_GL_COLORSPACE_SRGB, "EGL_KHR_gl_colorspace"},
        {EGL_GL_COLORSPACE_SCRGB_EXT, "EGL_EXT_gl_colorspace_scrgb "},
        {EGL_GL_COLORSPACE_SCRGB_LINEAR_EXT, "EGL_EXT_gl_colorspace_scrgb_linear"},
        {EGL_GL_COLORSPACE_DISPLAY_P3_EXT, "EGL_EXT_gl_colorspace_display_p3 "},
        {EGL_GL_COLORSPACE_DISPLAY_P3_LINEAR_EXT, "EGL_EXT_gl_colorspace_display_p3_linear"},
        {EGL_GL_COLORSPACE_DISPLAY_P3_PASSTHROUGH_EXT,
         "EGL_EXT_gl_colorspace_display_p3_passthrough"},
        {EGL_GL_COLORSPACE_BT2020_LINEAR_EXT, "EGL_EXT_gl_colorspace_bt2020_linear"},
        {EGL_GL_COLORSPACE_BT2020_PQ_EXT, "EGL_EXT_gl_colorspace_bt2020_pq"},
    };
    int checked = 0;
    for (int i = 0; i < COUNT_OF(spaces); i++) {
        if (strstr(eglQueryString(platform.egl, EGL_EXTENSIONS), spaces[i].extension))
            checked += check_config(config, egl_attribute(config, EGL_CONFIG_ID), spaces[i].name);
    }
    return checked;
}

/* No attribute tells RGBA from BGRA, so all are taken that have no depth or stencil buffer. */
static int check_egl_configs(bool multisampled) {
    EGLConfig configs[1024];
    EGLint count = 0;
    assert_true(eglGetConfigs(platform.egl, configs, COUNT_OF(configs), &count));
    EGLint kind = platform.target == TARGET_WINDOW ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT;
    int checked = 0;
    for (int i = 0; i < count; i++) {
        if (egl_attribute(configs[i], EGL_SURFACE_TYPE) & kind &&
            !egl_attribute(configs[i], EGL_DEPTH_SIZE) &&
            !egl_attribute(configs[i], EGL_STENCIL_SIZE) &&
            (egl_attribute(configs[i], EGL_SAMPLES) > 0) == multisampled)
            checked += check_color_spaces(configs[i]);
    }
    return checked;
}

TEST(configs) {
    assert_true((platform.glx ? check_glx_configs : check_egl_configs)(false) > 0);
}

TEST(configs_multisampled) {
    require((platform.glx ? check_glx_configs : check_egl_configs)(true) > 0,
            "a multisampled %s config", platform.glx ? "GLX" : "EGL");
}

#define NAMING_CASE(name) cmocka_unit_test_teardown(name, name_what_failed)

SUITE(NAMING_CASE(renderbuffer_formats), NAMING_CASE(renderbuffer_formats_multisampled),
      NAMING_CASE(configs), NAMING_CASE(configs_multisampled))
