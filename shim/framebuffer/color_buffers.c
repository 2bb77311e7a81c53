#include "framebuffer/color_buffers.h"

#include "driver/errors.h"
#include "framebuffer/bound.h"

#include <string.h>

bool color_buffer_holds_bytes(const ColorBuffer *buffer) {
    bool bytes = buffer->component_type == GL_UNSIGNED_NORMALIZED && !buffer->decode_srgb;
    for (int i = 0; i < 4; i++)
        bytes &= buffer->bits[i] == 8 || buffer->bits[i] == 0;
    return bytes;
}

bool color_buffer_equals(const ColorBuffer *a, const ColorBuffer *b) {
    return memcmp(a->bits, b->bits, sizeof a->bits) == 0 &&
           a->component_type == b->component_type && a->srgb == b->srgb &&
           a->decode_srgb == b->decode_srgb && a->window == b->window &&
           a->multisampled == b->multisampled;
}

static GLint ask(const Gl *gl, GLenum attachment, GLenum name) {
    return attachment_parameter(gl, GL_READ_FRAMEBUFFER, attachment, name);
}

/* A window's colour buffers all have one format, so any that exists will do. */
static GLenum window_attachment(const Gl *gl) {
    if (gl_is_es(gl))
        return GL_BACK;
    bool has_back = ask(gl, GL_BACK_LEFT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != GL_NONE;
    return has_back ? GL_BACK_LEFT : GL_FRONT_LEFT;
}

static bool is_srgb(const Gl *gl, GLenum attachment) {
    return ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
}

/* Mesa 26 lists GL_EXT_sRGB, but refuses that extension's query for the encoding. */
static bool is_srgb_on_es2(const Gl *gl, GLenum attachment) {
    bool srgb = gl->api.EXT_sRGB && is_srgb(gl, attachment);
    return !gl_take_own_error(gl) && srgb;
}

static void describe_attachment(const Gl *gl, GLenum attachment, ColorBuffer *buffer) {
    for (GLenum i = 0; i < 4; i++)
        buffer->bits[i] = ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i);
    buffer->component_type = (GLenum)ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
    buffer->srgb = is_srgb(gl, attachment);
}

/*
 * For contexts that cannot be asked for an attachment's format. GL_RED_BITS and the like will do
 * there, since GL_EXT_framebuffer_object and GLES 2 have all colour attachments in one format.
 */
static void describe_by_bit_depths(const Gl *gl, GLenum attachment, ColorBuffer *buffer) {
    for (GLenum i = 0; i < 4; i++)
        buffer->bits[i] = gl_integer(gl, GL_RED_BITS + i);
    buffer->component_type = buffer->bits[0] <= 10 ? GL_UNSIGNED_NORMALIZED : GL_NONE;
    if (!gl_is_es(gl))
        buffer->srgb =
            gl->api.EXT_framebuffer_sRGB && gl_enabled(gl, GL_FRAMEBUFFER_SRGB_CAPABLE_EXT);
    else
        buffer->srgb = buffer->window ? gl->window_is_srgb : is_srgb_on_es2(gl, attachment);
}

/* `name` is as glReadBuffer and glDrawBuffers take it. */
static bool describe(const Gl *gl, bool window, GLenum name, ColorBuffer *buffer) {
    if (name == GL_NONE ||
        (!window && ask(gl, name, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_NONE))
        return false;
    buffer->window = window;
    buffer->multisampled = framebuffer_is_multisampled(gl);
    if (gl->can.attachment_formats)
        describe_attachment(gl, window ? window_attachment(gl) : name, buffer);
    else
        describe_by_bit_depths(gl, name, buffer);
    buffer->decode_srgb =
        buffer->srgb &&
        (gl->can.srgb_control ? gl->api.IsEnabled(GL_FRAMEBUFFER_SRGB) : gl_is_es(gl));
    return true;
}

bool color_buffers_for_reading(const Gl *gl, bool window, ColorBuffers *buffers) {
    GLenum name = gl_is_es2(gl) ? GL_COLOR_ATTACHMENT0 : (GLenum)gl_integer(gl, GL_READ_BUFFER);
    bool found = describe(gl, window, name, &buffers->first);
    buffers->all_bytes = found && color_buffer_holds_bytes(&buffers->first);
    return found;
}

static GLenum draw_buffer(const Gl *gl, int index) {
    if (gl->can.draw_buffers > 1)
        return (GLenum)gl_integer(gl, GL_DRAW_BUFFER0 + (GLenum)index);
    return gl_is_es(gl) ? GL_COLOR_ATTACHMENT0 : (GLenum)gl_integer(gl, GL_DRAW_BUFFER);
}

bool color_buffers_for_drawing(const Gl *gl, bool window, ColorBuffers *buffers) {
    *buffers = (ColorBuffers){.all_bytes = true};
    for (int i = gl->can.draw_buffers - 1; i >= 0; i--) {
        GLenum name = draw_buffer(gl, i);
        if (!describe(gl, window, name, &buffers->first))
            continue;
        /* Each of these names stands for two buffers, which Mesa feeds from two shader outputs. */
        bool both = name == GL_LEFT || name == GL_FRONT_AND_BACK;
        buffers->outputs =
            max_int(buffers->outputs, both ? min_int(2, gl->can.draw_buffers) : i + 1);
        buffers->all_bytes &= color_buffer_holds_bytes(&buffers->first);
    }
    return buffers->outputs > 0;
}
