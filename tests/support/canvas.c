#include "canvas.h"

#include "random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void size_attachments(const Canvas *canvas) {
    const Wish *wish = &canvas->wish;
    const GLuint names[] = {canvas->color, canvas->depth};
    const GLenum formats[] = {wish->format ? wish->format : GL_RGBA8, GL_DEPTH24_STENCIL8};
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, names[i]);
        if (wish->samples) {
            glRenderbufferStorageMultisample(GL_RENDERBUFFER, wish->samples, formats[i],
                                             wish->width, wish->height);
        } else {
            glRenderbufferStorage(GL_RENDERBUFFER, formats[i], wish->width, wish->height);
        }
    }
}

void canvas_add_framebuffer(Canvas *canvas) {
    glGenFramebuffers(1, &canvas->framebuffer);
    glGenRenderbuffers(1, &canvas->color);
    glGenRenderbuffers(1, &canvas->depth);
    size_attachments(canvas);
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, canvas->color);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, canvas->depth);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              canvas->depth);
    GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
    require(status == GL_FRAMEBUFFER_COMPLETE || !canvas->wish.samples,
            "multisampled renderbuffers");
    assert_int_equal(status, GL_FRAMEBUFFER_COMPLETE);
}

void canvas_delete_framebuffer(Canvas *canvas) {
    glDeleteFramebuffers(1, &canvas->framebuffer);
    glDeleteRenderbuffers(1, &canvas->color);
    glDeleteRenderbuffers(1, &canvas->depth);
}

void canvas_resolve_implicitly(Canvas *canvas, GLenum kind) {
    require_gl(NEVER, NEVER, "GL_EXT_multisampled_render_to_texture");
    glGenFramebuffers(1, &canvas->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
    if (kind == GL_TEXTURE) {
        void (*attach)(GLenum, GLenum, GLenum, GLuint, GLint, GLsizei) =
            gl_function("glFramebufferTexture2DMultisampleEXT");
        GLuint name = 0;
        glGenTextures(1, &name);
        glBindTexture(GL_TEXTURE_2D, name);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, canvas->wish.width, canvas->wish.height);
        glBindTexture(GL_TEXTURE_2D, 0);
        attach(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0, 4);
    } else {
        PFNGLRENDERBUFFERSTORAGEMULTISAMPLEPROC allocate =
            gl_function("glRenderbufferStorageMultisampleEXT");
        glBindRenderbuffer(GL_RENDERBUFFER, canvas->color);
        allocate(GL_RENDERBUFFER, 4, GL_RGBA8, canvas->wish.width, canvas->wish.height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  canvas->color);
    }
}

Canvas canvas_open_sharing(Wish wish, void *share) {
    if (!wish.width) {
        wish.width = 23;
        wish.height = 17;
    }
    Canvas canvas = {wish, context_new(wish, share), surface_new(wish), 0, 0, 0, 0, 0};
    make_current(canvas.context, canvas.surface);
    if (platform.layer) /* gl4es begins with an error of its own */
        glGetError();
    if (platform.target == TARGET_FBO)
        canvas_add_framebuffer(&canvas);
    glViewport(0, 0, wish.width, wish.height);
    glDisable(GL_DITHER);
    assert_no_gl_error();
    return canvas;
}

Canvas canvas_open(Wish wish) {
    return canvas_open_sharing(wish, NULL);
}

/*
 * Zink 22.3 leaves a pointer to a dead context in the memory of the attachments that it last drew
 * to, and a later context crashes on it. A clear of nothing makes it let go of them.
 */
static void leave_attachments(void) {
    Canvas unused = {.wish = {.width = 1, .height = 1}};
    canvas_add_framebuffer(&unused);
    glClear(0);
}

void canvas_close(Canvas *canvas) {
    assert_no_gl_error();
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (renderer && strstr(renderer, "zink") && current_context() == canvas->context)
        leave_attachments();
    glFinish(); /* zink crashes if a window goes while its driver thread still draws there */
    release_current();
    context_free(canvas->context);
    surface_free(canvas->surface);
}

int samples_in_a_batch(void) {
    Canvas canvas = canvas_open((Wish){0});
    bool is_gpu = getenv("SPY_RENDERER") || strstr((const char *)glGetString(GL_RENDERER), "virgl");
    canvas_close(&canvas);
    return is_gpu ? 4 : 8;
}

void canvas_resize(Canvas *canvas, int width, int height) {
    canvas->wish.width = width;
    canvas->wish.height = height;
    if (platform.target == TARGET_FBO) {
        size_attachments(canvas);
    } else if (platform.wayland) {
        platform.wayland->resize(canvas->surface.window, width, height);
        swap_buffers(canvas->surface);
    } else {
        assert_true(canvas->surface.window);
        XResizeWindow(platform.display, canvas->surface.window, width, height);
        XSync(platform.display, False);
        swap_buffers(canvas->surface);
    }
    glViewport(0, 0, width, height);
}

static bool is_gles2(void) {
    return !has_gl(0, 30, NULL);
}

GLuint program_new(const char *vertex, const char *fragment) {
    static const char *const preambles[][2] = {
        {"#version 120\n#define IN attribute\n#define OUT varying\n",
         "#version 120\n#define IN varying\n#define color gl_FragColor\n"},
        {"#version 150\n#define IN in\n#define OUT out\n",
         "#version 150\n#define IN in\nout vec4 color;\n"},
        {"#version 300 es\n#define IN in\n#define OUT out\n",
         "#version 300 es\n#define IN in\nprecision highp float;\nout vec4 color;\n"},
        {"#version 100\n#define IN attribute\n#define OUT varying\n",
         "#version 100\n#define IN varying\nprecision highp float;\n#define color gl_FragColor\n"},
    };
    require_gl(21, 20, NULL);
    const char *const *preamble = preambles[platform.api + is_gles2()];
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 2, (const char *[]){preamble[i], i ? fragment : vertex}, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    GLint linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    assert_true(linked);
    return program;
}

static void paint_without_shaders(Wish wish, int seed, float low, float high) {
    Random random = random_seeded(seed);
    for (int i = 0; i < wish.width * wish.height; i++) {
        GLdouble color[4];
        for (int c = 0; c < 4; c++)
            color[c] = random_real(&random, low, high);
        glColor4dv(color);
        int x = i % wish.width;
        int y = i / wish.width;
        glRectd(2.0 * x / wish.width - 1, 2.0 * y / wish.height - 1, 2.0 * (x + 1) / wish.width - 1,
                2.0 * (y + 1) / wish.height - 1);
    }
}

static const char *covering_vertex_shader(void) {
    if (platform.api == API_COMPAT)
        return "void main() { gl_Position = gl_Vertex; }";
    if (is_gles2())
        return "IN vec4 corner; void main() { gl_Position = corner; }";
    return "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1,"
           "                                 gl_VertexID == 2 ? 3 : -1, 0, 1); }";
}

static void cover_viewport(Canvas *canvas) {
    static const GLfloat corners[] = {-1, -1, 3, -1, -1, 3};
    if (platform.api == API_COMPAT) {
        glRectf(-1, -1, 1, 1);
    } else if (is_gles2()) {
        GLuint corner = glGetAttribLocation(canvas->painter, "corner");
        glVertexAttribPointer(corner, 2, GL_FLOAT, GL_FALSE, 0, corners);
        glEnableVertexAttribArray(corner);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glDisableVertexAttribArray(corner);
    } else {
        if (!canvas->vertex_array)
            glGenVertexArrays(1, &canvas->vertex_array);
        glBindVertexArray(canvas->vertex_array);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

void canvas_paint_range(Canvas *canvas, int seed, float low, float high) {
    if (gl_version() < 20) {
        paint_without_shaders(canvas->wish, seed, low, high);
        return;
    }
    if (!canvas->painter) {
        canvas->painter =
            program_new(covering_vertex_shader(),
                        "uniform vec3 noise;"
                        "void main() {"
                        "    vec4 t = vec4(.317, .571, .839, .193) * gl_FragCoord.x"
                        "           + vec4(.773, .241, .467, .653) * gl_FragCoord.y"
                        "           + vec4(.618, .414, .732, .236) * noise.x;"
                        "    color = mix(noise.yyyy, noise.zzzz, fract(t + 7.0 * fract(t.yzwx) * "
                        "fract(t.wxyz)));"
                        "}");
    }
    glUseProgram(canvas->painter);
    glUniform3f(glGetUniformLocation(canvas->painter, "noise"), (float)(seed % 4099), low, high);
    cover_viewport(canvas);
    glUseProgram(0);
}

void canvas_paint(Canvas *canvas, int seed) {
    canvas_paint_range(canvas, seed, 0, 1);
}

/* GLES reads each kind of buffer in one type only. */
static GLenum type_for_reading(Channels channels) {
    bool wide = channels.bits[0] > 8 || channels.bits[3] > 8;
    if (channels.type == GL_UNSIGNED_NORMALIZED && !wide)
        return GL_UNSIGNED_BYTE;
    if (channels.type == GL_FLOAT || platform.api != API_GLES)
        return GL_FLOAT;
    if (channels.type == GL_SIGNED_NORMALIZED)
        return wide ? GL_SHORT : GL_BYTE;
    return channels.bits[0] == 10 ? GL_UNSIGNED_INT_2_10_10_10_REV : GL_UNSIGNED_SHORT;
}

static double channel_at(const void *raw, GLenum type, int i) {
    switch (type) {
    case GL_FLOAT:
        return ((const GLfloat *)raw)[i];
    case GL_BYTE:
        return ((const GLbyte *)raw)[i] / 127.0;
    case GL_SHORT:
        return ((const GLshort *)raw)[i] / 32767.0;
    case GL_UNSIGNED_SHORT:
        return ((const GLushort *)raw)[i] / 65535.0;
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return (((const GLuint *)raw)[i / 4] >> (i % 4 * 10) & 1023) / (i % 4 < 3 ? 1023.0 : 3);
    default:
        return ((const GLubyte *)raw)[i] / 255.0;
    }
}

static Pixel *read_single_sampled(Wish wish) {
    int count = wish.width * wish.height;
    Channels channels = channels_of(wish);
    GLenum type = type_for_reading(channels);
    Pixel *pixels = calloc(count, sizeof *pixels);
    GLfloat *raw = calloc(count, 4 * sizeof *raw);
    glReadPixels(0, 0, wish.width, wish.height, GL_RGBA, type, raw);
    for (int i = 0; i < count * 4; i++) {
        double value = channel_at(raw, type, i);
        int bits = channels.bits[i % 4];
        if (type == GL_UNSIGNED_BYTE && bits) /* undoes the rounding of a coarser value to a byte */
            value = round(value * ((1 << bits) - 1)) / ((1 << bits) - 1);
        pixels[i / 4].channel[i % 4] = value;
    }
    free(raw);
    return pixels;
}

bool canvas_can_resolve(const Canvas *canvas) {
    /* No renderbuffer need have the format of an arbitrary config, and gl4es's blit is a quad. */
    return !canvas->wish.config && !platform.layer &&
           (has_gl(30, 30, "GL_ARB_framebuffer_object") ||
            (canvas->framebuffer && has_extension("GL_EXT_framebuffer_blit")));
}

Pixel *canvas_read(const Canvas *canvas) {
    /* Of a multisampled window, Mesa reads one sample. */
    if (!canvas->wish.samples || !canvas_can_resolve(canvas))
        return read_single_sampled(canvas->wish);
    Canvas resolved = {.wish = canvas->wish};
    int width = canvas->wish.width;
    int height = canvas->wish.height;
    resolved.wish.samples = 0;
    canvas_add_framebuffer(&resolved);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, canvas->framebuffer);
    bool scissor = glIsEnabled(GL_SCISSOR_TEST);
    glDisable(GL_SCISSOR_TEST);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    if (scissor)
        glEnable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved.framebuffer);
    Pixel *pixels = read_single_sampled(resolved.wish);
    canvas_delete_framebuffer(&resolved);
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
    return pixels;
}

void fill_grey(float grey) {
    glClearColor(grey, grey, grey, grey);
    glClear(GL_COLOR_BUFFER_BIT);
}

void clear_accum_grey(float grey) {
    glClearAccum(grey, grey, grey, grey);
    glClear(GL_ACCUM_BUFFER_BIT);
}

void check_grey(const Canvas *canvas, double grey, const char *file, int line) {
    Pixel *pixels = canvas_read(canvas);
    for (int i = 0; i < canvas->wish.width * canvas->wish.height * 4; i++) {
        double found = pixels[i / 4].channel[i % 4];
        if (!(fabs(found - grey) <= 1.0 / 255)) {
            print_error("pixel %d, channel %d is %g, not %g\n", i / 4, i % 4, found, grey);
            free(pixels);
            _fail(file, line);
            return;
        }
    }
    free(pixels);
}
