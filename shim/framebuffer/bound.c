#include "framebuffer/bound.h"

GLint attachment_parameter(const Gl *gl, GLenum target, GLenum attachment, GLenum name) {
    GLint value = 0;
    gl->api.GetFramebufferAttachmentParameteriv(framebuffer_target(gl, target), attachment, name,
                                                &value);
    return value;
}

GLuint framebuffer_bound(const Gl *gl, GLenum target) {
    if (!gl->can.framebuffers)
        return 0;
    bool read = target == GL_READ_FRAMEBUFFER && gl->can.blit;
    return gl_bound(gl, read ? GL_READ_FRAMEBUFFER_BINDING : GL_DRAW_FRAMEBUFFER_BINDING);
}

bool framebuffer_is_complete(const Gl *gl, GLenum target) {
    if (!gl->can.framebuffers)
        return true;
    /* Over indirect GLX, Mesa offers framebuffer objects, but this call only ever returns 0. */
    GLenum status = gl->api.CheckFramebufferStatus(framebuffer_target(gl, target));
    return status == GL_FRAMEBUFFER_COMPLETE || (!status && !framebuffer_bound(gl, target));
}

bool framebuffer_is_multisampled(const Gl *gl) {
    return gl->can.multisampling && gl_integer(gl, GL_SAMPLE_BUFFERS) > 0;
}

/*
 * Whether the driver has an accumulation buffer of its own here. A framebuffer object never has
 * one, even where the driver answers with the window's bits.
 */
bool framebuffer_has_native_buffer(const Gl *gl) {
    return gl->can.legacy_state && !framebuffer_bound(gl, GL_DRAW_FRAMEBUFFER) &&
           gl_integer(gl, GL_ACCUM_RED_BITS) > 0;
}

/*
 * Waits for the query's result even in the NO_WAIT modes, which GL allows. The GPU cannot be left
 * to decide, because an operation also changes weights that we keep on the CPU.
 */
static bool condition_fails(const Gl *gl, Condition condition) {
    bool inverted = condition.mode >= GL_QUERY_WAIT_INVERTED &&
                    condition.mode <= GL_QUERY_BY_REGION_NO_WAIT_INVERTED;
    bool direct = condition.mode >= GL_QUERY_WAIT && condition.mode <= GL_QUERY_BY_REGION_NO_WAIT;
    /* There may be no conditional render, or the driver may have refused to begin it. */
    if (!(direct || inverted) || !gl->api.IsQuery || !gl->api.IsQuery(condition.query))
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

bool framebuffer_discards_drawing(const Gl *gl, Condition condition, Cause *cause) {
    if (gl->can.rasterizer_discard && gl->api.IsEnabled(GL_RASTERIZER_DISCARD))
        *cause = IGNORED_RASTERIZER_DISCARD;
    else if (gl_is_legacy(gl) && gl_integer(gl, GL_RENDER_MODE) != GL_RENDER)
        *cause = IGNORED_RENDER_MODE;
    else if (condition_fails(gl, condition))
        *cause = IGNORED_FAILED_CONDITION;
    else
        return false;
    return true;
}

static int saturated_sum(int origin, int extent) {
    return origin > INT_MAX - extent ? INT_MAX : origin + extent;
}

Box framebuffer_scissor(const Gl *gl) {
    if (!gl_enabled(gl, GL_SCISSOR_TEST))
        return BOX_EVERYTHING;
    GLint box[4] = {0};
    gl->api.GetIntegerv(GL_SCISSOR_BOX, box);
    return (Box){box[0], box[1], saturated_sum(box[0], box[2]), saturated_sum(box[1], box[3])};
}
