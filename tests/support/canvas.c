#include "canvas.h"

#include <math.h>
#include <stdlib.h>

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
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

void canvas_delete_framebuffer(Canvas *canvas) {
    glDeleteFramebuffers(1, &canvas->framebuffer);
    glDeleteRenderbuffers(1, &canvas->color);
    glDeleteRenderbuffers(1, &canvas->depth);
}

Canvas canvas_open_sharing(Wish wish, void *share) {
    if (!wish.width) {
        wish.width = 23;
        wish.height = 17;
    }
    Canvas canvas = {wish, context_new(wish, share), surface_new(wish), 0, 0, 0, 0, 0};
    make_current(canvas.context, canvas.surface);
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

void canvas_close(Canvas *canvas) {
    assert_no_gl_error();
    glFinish(); /* zink crashes if a window goes while its driver thread still draws there */
    release_current();
    context_free(canvas->context);
    surface_free(canvas->surface);
}

void canvas_resize(Canvas *canvas, int width, int height) {
    canvas->wish.width = width;
    canvas->wish.height = height;
    if (platform.target == TARGET_FBO) {
        size_attachments(canvas);
    } else {
        assert_true(canvas->surface.window);
        XResizeWindow(platform.display, canvas->surface.window, width, height);
        XSync(platform.display, False);
        swap_buffers(canvas->surface);
    }
    glViewport(0, 0, width, height);
}

GLuint program_new(const char *vertex, const char *fragment) {
    static const char *const preambles[][2] = {
        {"#version 120\n#define IN attribute\n#define OUT varying\n",
         "#version 120\n#define IN varying\n#define color gl_FragColor\n"},
        {"#version 150\n#define IN in\n#define OUT out\n",
         "#version 150\n#define IN in\nout vec4 color;\n"},
        {"#version 300 es\n#define IN in\n#define OUT out\n",
         "#version 300 es\n#define IN in\nprecision highp float;\nout vec4 color;\n"},
    };
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 2,
                       (const char *[]){preambles[platform.api][i], i ? fragment : vertex}, NULL);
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

void canvas_paint_range(Canvas *canvas, int seed, float low, float high) {
    bool legacy = platform.api == API_COMPAT;
    if (!canvas->painter) {
        canvas->painter = program_new(
            legacy ? "void main() { gl_Position = gl_Vertex; }"
                   : "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1,"
                     "                                 gl_VertexID == 2 ? 3 : -1, 0, 1); }",
            "uniform vec3 noise;"
            "void main() {"
            "    vec4 t = vec4(.317, .571, .839, .193) * gl_FragCoord.x"
            "           + vec4(.773, .241, .467, .653) * gl_FragCoord.y"
            "           + vec4(.618, .414, .732, .236) * noise.x;"
            "    color = mix(noise.yyyy, noise.zzzz, fract(t + 7.0 * fract(t.yzwx) * "
            "fract(t.wxyz)));"
            "}");
        if (!legacy)
            glGenVertexArrays(1, &canvas->vertex_array);
    }
    glUseProgram(canvas->painter);
    glUniform3f(glGetUniformLocation(canvas->painter, "noise"), (float)(seed % 4099), low, high);
    if (legacy) {
        glRectf(-1, -1, 1, 1);
    } else {
        glBindVertexArray(canvas->vertex_array);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    glUseProgram(0);
}

void canvas_paint(Canvas *canvas, int seed) {
    canvas_paint_range(canvas, seed, 0, 1);
}

static bool is_float(GLenum format) {
    return format == GL_RGBA16F || format == GL_RGBA32F || format == GL_R11F_G11F_B10F;
}

/* GLES reads each kind of buffer in one type only. */
static Pixel *read_single_sampled(Wish wish) {
    int count = wish.width * wish.height;
    const int *bits = format_bits(wish.format);
    Pixel *pixels = calloc(count, sizeof *pixels);
    union {
        GLfloat real;
        GLuint packed;
    } *raw = calloc(count, 4 * sizeof *raw);
    GLenum type = is_float(wish.format) ? GL_FLOAT
                  : bits[0] == 10       ? GL_UNSIGNED_INT_2_10_10_10_REV
                                        : GL_UNSIGNED_BYTE;
    glReadPixels(0, 0, wish.width, wish.height, GL_RGBA, type, raw);
    int width = type == GL_UNSIGNED_BYTE ? 8 : 10;
    for (int i = 0; i < count * 4; i++) {
        int c = i % 4;
        double *value = &pixels[i / 4].channel[c];
        if (type == GL_FLOAT) {
            *value = raw[i].real;
            continue;
        }
        unsigned most = width == 10 && c == 3 ? 3 : (1U << width) - 1;
        double levels = bits[c] ? (1 << bits[c]) - 1 : 1;
        *value = round((double)(raw[i / 4].packed >> (c * width) & most) / most * levels) / levels;
    }
    free(raw);
    return pixels;
}

Pixel *canvas_read(const Canvas *canvas) {
    if (!canvas->wish.samples) /* of a multisampled window, Mesa would read one sample */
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
