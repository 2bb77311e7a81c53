#define GL_GLEXT_PROTOTYPES
#include "gpu.h"

#include <dlfcn.h>
#include <string.h>

Gpu gpu;

/* The mock's own calls must not come back to it, or to the library. */
#define DRIVER(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static const GLubyte *gpu_glGetString(GLenum name) {
    return name == GL_RENDERER && gpu.renderer ? (const GLubyte *)gpu.renderer
                                               : DRIVER(glGetString)(name);
}

/* The first of Mesa's extensions is part of every version that has this function. */
static const GLubyte *gpu_glGetStringi(GLenum name, GLuint index) {
    return index == 0 && gpu.extension ? (const GLubyte *)gpu.extension
                                       : DRIVER(glGetStringi)(name, index);
}

static void gpu_glGetFramebufferAttachmentParameteriv(GLenum target, GLenum attachment, GLenum name,
                                                      GLint *value) {
    DRIVER(glGetFramebufferAttachmentParameteriv)(target, attachment, name, value);
    if (name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING && gpu.reports_linear)
        *value = GL_LINEAR;
}

static unsigned bit_of(GLenum name) {
    for (int i = 0; i < GPU_SWITCHES && gpu.switches[i]; i++) {
        if (gpu.switches[i] == name)
            return 1U << i;
    }
    return 0;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own */
#define SWITCHING(function, on, parameters, arguments)                                             \
    static void gpu_##function parameters {                                                        \
        unsigned bit = bit_of(name);                                                               \
        gpu.state.switches_on = on ? gpu.state.switches_on | bit : gpu.state.switches_on & ~bit;   \
        if (!bit)                                                                                  \
            DRIVER(function) arguments;                                                            \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
SWITCHING(glEnable, true, (GLenum name), (name))
SWITCHING(glDisable, false, (GLenum name), (name))
SWITCHING(glEnablei, true, (GLenum name, GLuint index), (name, index))
SWITCHING(glDisablei, false, (GLenum name, GLuint index), (name, index))

static bool is_on(GLenum name) {
    return gpu.state.switches_on & bit_of(name);
}

static GLboolean gpu_glIsEnabled(GLenum name) {
    return bit_of(name) ? is_on(name) : DRIVER(glIsEnabled)(name);
}

static GLboolean gpu_glIsEnabledi(GLenum name, GLuint index) {
    return bit_of(name) ? is_on(name) : DRIVER(glIsEnabledi)(name, index);
}

static void gpu_glGetFloatv(GLenum name, GLfloat *values) {
    if (bit_of(name))
        *values = is_on(name);
    else if (name == GL_WINDOW_RECTANGLE_MODE_EXT)
        *values = (GLfloat)gpu.state.rectangle_mode;
    else if (name == GL_NUM_WINDOW_RECTANGLES_EXT)
        *values = (GLfloat)gpu.state.rectangle_count;
    else
        DRIVER(glGetFloatv)(name, values);
}

static void gpu_glGetIntegerv(GLenum name, GLint *values) {
    if (name == GL_POLYGON_MODE && gpu.state.polygon_mode)
        *values = (GLint)gpu.state.polygon_mode;
    else
        DRIVER(glGetIntegerv)(name, values);
}

static void gpu_glGetIntegeri_v(GLenum name, GLuint index, GLint *values) {
    if (name == GL_WINDOW_RECTANGLE_EXT)
        memcpy(values, gpu.state.rectangles[index], sizeof *gpu.state.rectangles);
    else
        DRIVER(glGetIntegeri_v)(name, index, values);
}

static void gpu_glWindowRectanglesEXT(GLenum mode, GLsizei count, const GLint *boxes) {
    gpu.state.rectangle_mode = mode;
    gpu.state.rectangle_count = count;
    memset(gpu.state.rectangles, 0, sizeof gpu.state.rectangles);
    if (count)
        memcpy(gpu.state.rectangles, boxes, (size_t)count * sizeof *gpu.state.rectangles);
}

static void gpu_glPolygonModeNV(GLenum face, GLenum mode) {
    (void)face;
    gpu.state.polygon_mode = mode;
}

static bool is_spoilt(Spoils what) {
    return gpu.state.switches_on && gpu.spoils == what;
}

static bool is_clipped(void) {
    GLint framebuffer = 0;
    DRIVER(glGetIntegerv)(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    return framebuffer && (is_spoilt(SPOILS_WRITES_TO_OBJECTS) || gpu.state.rectangle_count ||
                           gpu.state.rectangle_mode == GL_INCLUSIVE_EXT);
}

static GLenum primitive(GLenum mode) {
    gpu.draws++;
    bool lost = is_clipped() || is_spoilt(SPOILS_DRAWS) || gpu.state.polygon_mode == GL_LINE;
    return lost ? GL_POINTS : mode;
}

static void gpu_glBegin(GLenum mode) {
    DRIVER(glBegin)(primitive(mode));
}

static void gpu_glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    DRIVER(glDrawArrays)(primitive(mode), first, count);
}

static void gpu_glBlitFramebuffer(GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g,
                                  GLint h, GLbitfield mask, GLenum filter) {
    DRIVER(glBlitFramebuffer)(a, b, c, d, e, f, g, h, is_clipped() ? 0 : mask, filter);
}

static void gpu_glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout,
                             GLenum type, void *out) {
    gpu.read_backs++;
    gpu.read_layout = layout;
    DRIVER(glReadPixels)(x, y, is_spoilt(SPOILS_TRANSFERS) ? 0 : width, height, layout, type, out);
}

static void gpu_glTexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                                GLsizei height, GLenum layout, GLenum type, const void *pixels) {
    gpu.uploads++;
    if (!is_spoilt(SPOILS_TRANSFERS))
        DRIVER(glTexSubImage2D)(target, level, x, y, width, height, layout, type, pixels);
}

static void gpu_glCopyTexSubImage2D(GLenum target, GLint level, GLint to_x, GLint to_y, GLint x,
                                    GLint y, GLsizei width, GLsizei height) {
    gpu.size_probes += !width;
    DRIVER(glCopyTexSubImage2D)(target, level, to_x, to_y, x, y, width, height);
}

/* clang-format off */
#define ENTRY(name) {#name, (void *)gpu_##name}
static const struct {
    const char *name;
    void *function;
} wrappers[] = {
    ENTRY(glGetString), ENTRY(glGetStringi), ENTRY(glGetFramebufferAttachmentParameteriv),
    ENTRY(glEnable), ENTRY(glDisable), ENTRY(glEnablei), ENTRY(glDisablei), ENTRY(glIsEnabled),
    ENTRY(glIsEnabledi), ENTRY(glGetFloatv), ENTRY(glGetIntegerv), ENTRY(glGetIntegeri_v),
    ENTRY(glWindowRectanglesEXT), ENTRY(glPolygonModeNV), ENTRY(glBegin), ENTRY(glDrawArrays),
    ENTRY(glBlitFramebuffer), ENTRY(glReadPixels), ENTRY(glTexSubImage2D),
    ENTRY(glCopyTexSubImage2D),
};
/* clang-format on */

#include "hand_out_wrappers.h"
