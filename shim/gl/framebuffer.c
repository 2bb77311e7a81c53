#include "gl/framebuffer.h"

GLint attachment_parameter(const Gl *gl, GLenum target, GLenum attachment, GLenum name) {
    GLint value = 0;
    gl->api.GetFramebufferAttachmentParameteriv(framebuffer_target(gl, target), attachment, name,
                                                &value);
    return value;
}

bool framebuffer_is_complete(const Gl *gl, GLenum target) {
    return gl->api.CheckFramebufferStatus(framebuffer_target(gl, target)) ==
           GL_FRAMEBUFFER_COMPLETE;
}

bool framebuffer_has_native_buffer(const Gl *gl) {
    return gl_is_legacy(gl) && gl_integer(gl, GL_ACCUM_RED_BITS) > 0;
}

/* Waits even in the NO_WAIT modes, which GL allows: the weights on the CPU need the answer. */
static bool condition_fails(const Gl *gl, Condition condition) {
    bool inverted = condition.mode >= GL_QUERY_WAIT_INVERTED &&
                    condition.mode <= GL_QUERY_BY_REGION_NO_WAIT_INVERTED;
    bool direct = condition.mode >= GL_QUERY_WAIT && condition.mode <= GL_QUERY_BY_REGION_NO_WAIT;
    if (!(direct || inverted) || !gl->api.IsQuery(condition.query)) /* none, or a refused one */
        return false;
    GLuint query_buffer = gl->can.query_buffer ? gl_bound(gl, GL_QUERY_BUFFER_BINDING) : 0;
    if (query_buffer)
        gl->api.BindBuffer(GL_QUERY_BUFFER, 0);
    GLuint result = 1;
    gl->api.GetQueryObjectuiv(condition.query, GL_QUERY_RESULT, &result);
    if (query_buffer)
        gl->api.BindBuffer(GL_QUERY_BUFFER, query_buffer);
    return (result != 0) == inverted;
}

bool framebuffer_discards_drawing(const Gl *gl, Condition condition) {
    return (gl->can.rasterizer_discard && gl->api.IsEnabled(GL_RASTERIZER_DISCARD)) ||
           (gl_is_legacy(gl) && gl_integer(gl, GL_RENDER_MODE) != GL_RENDER) ||
           condition_fails(gl, condition);
}

static int saturated_sum(int origin, int extent) {
    return origin > INT_MAX - extent ? INT_MAX : origin + extent;
}

Box framebuffer_scissor(const Gl *gl) {
    if (!gl->api.IsEnabled(GL_SCISSOR_TEST))
        return BOX_EVERYTHING;
    GLint box[4] = {0};
    gl->api.GetIntegerv(GL_SCISSOR_BOX, box);
    return (Box){box[0], box[1], saturated_sum(box[0], box[2]), saturated_sum(box[1], box[3])};
}

/* A window's colour buffers all have one format, so any that exists will do. */
static GLenum window_attachment(const Gl *gl) {
    if (gl->can.profile == PROFILE_ES)
        return GL_BACK;
    bool has_back = attachment_parameter(gl, GL_READ_FRAMEBUFFER, GL_BACK_LEFT,
                                         GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != GL_NONE;
    return has_back ? GL_BACK_LEFT : GL_FRONT_LEFT;
}

static void describe_attachment(const Gl *gl, GLenum attachment, ColorBuffer *buffer) {
    const GLenum target = GL_READ_FRAMEBUFFER;
    for (GLenum i = 0; i < 4; i++) {
        buffer->bits[i] =
            attachment_parameter(gl, target, attachment, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i);
    }
    buffer->component_type = (GLenum)attachment_parameter(gl, target, attachment,
                                                          GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
    bool converts = gl->can.srgb_control ? gl->api.IsEnabled(GL_FRAMEBUFFER_SRGB)
                                         : gl->can.profile == PROFILE_ES;
    buffer->decode_srgb =
        converts && attachment_parameter(gl, target, attachment,
                                         GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
}

/* GL_EXT_framebuffer_object has all colour attachments in one format. */
static void describe_by_bit_depths(const Gl *gl, ColorBuffer *buffer) {
    for (GLenum i = 0; i < 4; i++)
        buffer->bits[i] = gl_integer(gl, GL_RED_BITS + i);
    buffer->component_type = buffer->bits[0] <= 10 ? GL_UNSIGNED_NORMALIZED : GL_NONE;
    buffer->decode_srgb = gl->api.EXT_framebuffer_sRGB && gl->api.IsEnabled(GL_FRAMEBUFFER_SRGB) &&
                          gl_integer(gl, GL_FRAMEBUFFER_SRGB_CAPABLE_EXT);
}

bool framebuffer_describe_read_buffer(const Gl *gl, bool window, ColorBuffer *buffer) {
    GLenum attachment = (GLenum)gl_integer(gl, GL_READ_BUFFER);
    if (attachment == GL_NONE)
        return false;
    if (!window && attachment_parameter(gl, GL_READ_FRAMEBUFFER, attachment,
                                        GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_NONE)
        return false;
    buffer->window = window;
    buffer->multisampled = gl_integer(gl, GL_SAMPLE_BUFFERS) > 0;
    if (gl->can.attachment_formats)
        describe_attachment(gl, window ? window_attachment(gl) : attachment, buffer);
    else
        describe_by_bit_depths(gl, buffer);
    return true;
}

int framebuffer_output_count(const Gl *gl) {
    int count = gl->can.draw_buffers;
    while (count > 0 && gl_integer(gl, GL_DRAW_BUFFER0 + (GLenum)count - 1) == GL_NONE)
        count--;
    /* A name like GL_FRONT_AND_BACK stands for up to four buffers, which Mesa feeds apart. */
    GLint first = gl_integer(gl, GL_DRAW_BUFFER0);
    bool several = gl->can.profile != PROFILE_ES && first >= GL_FRONT && first <= GL_FRONT_AND_BACK;
    return several ? max_int(count, min_int(4, gl->can.draw_buffers)) : count;
}
