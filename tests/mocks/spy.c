#define SPY_ITSELF
#include "spy.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Spy spy;

enum { MAX_NAME = 1 << 16 };
static long long bytes_of[MAX_NAME];
static bool is_copy[MAX_NAME];
static GLenum injected_error;

void spy_reset(void) {
    spy = (Spy){0};
    memset(bytes_of, 0, sizeof bytes_of);
    memset(is_copy, 0, sizeof is_copy);
}

#define DRIVER(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static void set_bytes(GLuint name, long long bytes) {
    spy.texture_bytes += bytes - bytes_of[name % MAX_NAME];
    bytes_of[name % MAX_NAME] = bytes;
    is_copy[name % MAX_NAME] = false;
    if (spy.texture_bytes > spy.peak_texture_bytes)
        spy.peak_texture_bytes = spy.texture_bytes;
}

static int bytes_a_pixel(GLint internal) {
    if (internal == GL_RGBA32F)
        return 16;
    return internal == GL_RGBA16F || internal == GL_RGBA16 ? 8 : 4;
}

static bool is_refused(GLint internal, long long bytes, bool copy) {
    int copies = 0;
    for (int i = 0; spy.most_copies && i < MAX_NAME; i++)
        copies += is_copy[i];
    return spy.fail_allocations || (spy.fail_single_float && internal == GL_RGBA32F) ||
           (spy.fail_half_float && internal == GL_RGBA16F) ||
           (spy.most_copies && copies >= spy.most_copies && copy) ||
           (spy.texture_budget && spy.texture_bytes + bytes > spy.texture_budget);
}

static void spy_glTexImage2D(GLenum target, GLint level, GLint internal, GLsizei width,
                             GLsizei height, GLint border, GLenum layout, GLenum type,
                             const void *pixels) {
    GLint name = 0;
    DRIVER(glGetIntegerv)(GL_TEXTURE_BINDING_2D, &name);
    set_bytes(name, 0);
    bool is_store = width > 4; /* and not a self-test's */
    bool copy = is_store && bytes_a_pixel(internal) == 4;
    if (width && is_refused(internal, 1LL * width * height * bytes_a_pixel(internal), copy)) {
        injected_error = spy.allocation_error ? spy.allocation_error : GL_OUT_OF_MEMORY;
        width = height = 0;
        is_store = copy = false;
        spy.refusals++;
    }
    set_bytes(name, 1LL * width * height * bytes_a_pixel(internal));
    is_copy[name % MAX_NAME] = copy;
    spy.allocations += width > 0;
    spy.single_float_allocations += is_store && internal == GL_RGBA32F;
    spy.half_float_allocations += is_store && internal == GL_RGBA16F;
    if (spy.half_rgba32f && internal == GL_RGBA32F)
        internal = GL_RGBA16F;
    size_t dirt = spy.dirty_textures && !pixels && copy ? 4UL * width * height : 0;
    void *rubbish = dirt ? memset(malloc(dirt), 0x5A, dirt) : NULL;
    DRIVER(glTexImage2D)
    (target, level, internal, width, height, border, layout, type, dirt ? rubbish : pixels);
    free(rubbish);
}

/* With `half`, rounds to the 11 bits of a half float; a tie goes to the even one. */
static GLfloat kept(GLfloat value, bool half) {
    union {
        GLfloat value;
        GLuint bits;
    } number = {value};
    number.bits = (number.bits + 0xfff + (number.bits >> 13 & 1)) & ~0x1fffU;
    return half ? number.value : value;
}

static void spy_glBlendColor(GLfloat r, GLfloat g, GLfloat b, GLfloat a) {
    bool half = spy.half_blend_constant;
    DRIVER(glBlendColor)(kept(r, half), kept(g, half), kept(b, half), kept(a, half));
}

static void spy_glUniform1f(GLint location, GLfloat value) {
    DRIVER(glUniform1f)(location, kept(value, spy.half_scale));
}

static void spy_glUniform1fv(GLint location, GLsizei count, const GLfloat *values) {
    GLfloat weights[count + 1];
    for (int i = 0; i < count; i++)
        weights[i] = kept(values[i], spy.half_weights);
    DRIVER(glUniform1fv)(location, count, weights);
}

static void spy_glUniform4f(GLint location, GLfloat r, GLfloat g, GLfloat b, GLfloat a) {
    bool half = spy.half_bias;
    DRIVER(glUniform4f)(location, kept(r, half), kept(g, half), kept(b, half), kept(a, half));
}

static GLenum spy_glGetError(void) {
    if (spy.lose_context)
        return GL_CONTEXT_LOST;
    GLenum error = injected_error ? injected_error : DRIVER(glGetError)();
    injected_error = GL_NO_ERROR;
    return error;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot have them */
#define GETTER(function, type)                                                                     \
    static void spy_##function(GLenum name, type *values) {                                        \
        if (name == GL_MAX_TEXTURE_SIZE && spy.largest_texture)                                    \
            *values = (type)spy.largest_texture;                                                   \
        else if (!spy.lose_context)                                                                \
            DRIVER(function)(name, values);                                                        \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
GETTER(glGetIntegerv, GLint)
GETTER(glGetInteger64v, GLint64)
GETTER(glGetFloatv, GLfloat)
GETTER(glGetDoublev, GLdouble)

static GLint bits_drawn_to(void) {
    GLint framebuffer = 0;
    GLint bits = 8;
    DRIVER(glGetIntegerv)(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    if (framebuffer) {
        DRIVER(glGetFramebufferAttachmentParameteriv)
        (GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, &bits);
    }
    return bits;
}

/* Counts a draw, and tells whether it is to be lost. */
static bool spoil_draw(void) {
    spy.draws++;
    if (spy.ignore_float_blending && bits_drawn_to() == 32)
        DRIVER(glDisablei)(GL_BLEND, 0);
    return spy.lose_draws_of_bits && spy.lose_draws_of_bits & bits_drawn_to();
}

static void spy_glBegin(GLenum mode) {
    DRIVER(glBegin)(spoil_draw() ? GL_POINTS : mode);
}

static void spy_glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    DRIVER(glDrawArrays)(mode, first, spoil_draw() ? 0 : count);
}

static void spy_glBlitFramebuffer(GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g,
                                  GLint h, GLbitfield mask, GLenum filter) {
    DRIVER(glBlitFramebuffer)(a, b, c, d, e, f, g, h, spy.lose_blits ? 0 : mask, filter);
}

static void spy_glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout,
                             GLenum type, void *out) {
    spy.stalls++;
    GLint named = (GLint)layout;
    if (spy.refuse_unnamed_reads && layout != GL_RGBA)
        DRIVER(glGetIntegerv)(GL_IMPLEMENTATION_COLOR_READ_FORMAT, &named);
    DRIVER(glReadPixels)(x, y, width, height, named == (GLint)layout ? layout : GL_NONE, type, out);
}

/* SPY_HIDES lists extensions, also those that Mesa's own override cannot take away. */
static bool is_hidden(const char *name, size_t length) {
    const char *hidden = getenv("SPY_HIDES");
    const char *found = hidden ? memmem(hidden, strlen(hidden), name, length) : NULL;
    return found && (found[length] == ' ' || !found[length]);
}

static const GLubyte *spy_glGetStringi(GLenum name, GLuint index) {
    const char *text = (const char *)DRIVER(glGetStringi)(name, index);
    return (const GLubyte *)(is_hidden(text, strlen(text)) ? "hidden" : text);
}

static const GLubyte *spy_glGetString(GLenum name) {
    static char list[1 << 16];
    const char *renderer = spy.renderer ? spy.renderer : getenv("SPY_RENDERER");
    if (name == GL_RENDERER && renderer)
        return (const GLubyte *)renderer;
    if (name != GL_EXTENSIONS)
        return DRIVER(glGetString)(name);
    snprintf(list, sizeof list, "%s", DRIVER(glGetString)(name));
    for (char *word = list; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (is_hidden(word, length))
            *word = 'X';
        word += length;
    }
    return (const GLubyte *)list;
}

static void spy_glCompileShader(GLuint shader) {
    spy.compiles++;
    if (spy.fail_compiles)
        DRIVER(glShaderSource)(shader, 1, (const char *[]){"not GLSL"}, NULL);
    DRIVER(glCompileShader)(shader);
}

static void spy_glDeleteTextures(GLsizei count, const GLuint *names) {
    for (int i = 0; i < count; i++)
        set_bytes(names[i], 0);
    spy.textures -= count;
    DRIVER(glDeleteTextures)(count, names);
}

static GLuint spy_glCreateProgram(void) {
    spy.objects_made++;
    spy.programs++;
    return DRIVER(glCreateProgram)();
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own */
#define COUNTING(name, tally, parameters, arguments)                                               \
    static void spy_##name parameters {                                                            \
        (tally);                                                                                   \
        DRIVER(name) arguments;                                                                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */
COUNTING(glGenTextures, (spy.objects_made++, spy.textures++), (GLsizei n, GLuint *out), (n, out))
COUNTING(glGenFramebuffers, (spy.objects_made++, spy.framebuffers++), (GLsizei n, GLuint *out), (n, out))
COUNTING(glGenVertexArrays, spy.objects_made++, (GLsizei n, GLuint *out), (n, out))
COUNTING(glGenBuffers, spy.objects_made++, (GLsizei n, GLuint *out), (n, out))
COUNTING(glDeleteFramebuffers, spy.framebuffers--, (GLsizei n, const GLuint *names), (n, names))
COUNTING(glDeleteProgram, spy.programs--, (GLuint name), (name))
COUNTING(glLinkProgram, spy.links++, (GLuint name), (name))
COUNTING(glFinish, spy.stalls++, (void), ())

#define ENTRY(name) {#name, (void *)spy_##name}
static const struct {
    const char *name;
    void *function;
} wrappers[] = {
    ENTRY(glTexImage2D), ENTRY(glGetError), ENTRY(glGetIntegerv), ENTRY(glCompileShader),
    ENTRY(glDeleteTextures), ENTRY(glCreateProgram), ENTRY(glGenTextures), ENTRY(glGenFramebuffers),
    ENTRY(glGenVertexArrays), ENTRY(glGenBuffers), ENTRY(glDeleteFramebuffers),
    ENTRY(glDeleteProgram), ENTRY(glFinish), ENTRY(glBegin), ENTRY(glDrawArrays),
    ENTRY(glReadPixels), ENTRY(glGetString), ENTRY(glGetStringi), ENTRY(glGetInteger64v),
    ENTRY(glGetFloatv), ENTRY(glGetDoublev), ENTRY(glBlitFramebuffer), ENTRY(glLinkProgram),
    ENTRY(glBlendColor), ENTRY(glUniform1f), ENTRY(glUniform1fv), ENTRY(glUniform4f),
};
/* clang-format on */

#include "hand_out_wrappers.h"
