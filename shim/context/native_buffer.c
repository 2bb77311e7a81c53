#include "context/native_buffer.h"

#include "base/log.h"
#include "driver/errors.h"
#include "state/raster_guard.h"

/* What the test changes, beyond what the guards cover. */
typedef struct {
    GLenum read_buffer;
    GLenum draw_buffers[MAX_DRAW_BUFFERS];
    GLsizei draw_buffer_count;
    GLint scissor[4];
    GLfloat clear_value[4];
} Saved;

static const Box corner = {0, 0, 1, 1};

static void set_scissor(const Gl *gl, const GLint box[4]) {
    if (gl->can.indexed_viewport)
        gl->api.ScissorIndexedv(0, box);
    else
        gl->api.Scissor(box[0], box[1], box[2], box[3]);
}

static void switch_scissor(const Gl *gl, bool on) {
    if (gl->can.indexed_viewport)
        (on ? gl->api.Enablei : gl->api.Disablei)(GL_SCISSOR_TEST, 0);
    else
        (on ? gl->api.Enable : gl->api.Disable)(GL_SCISSOR_TEST);
}

static Saved aim_at_corner(const Gl *gl) {
    Saved saved = {.read_buffer = (GLenum)gl_integer(gl, GL_READ_BUFFER), .draw_buffer_count = 1};
    saved.draw_buffers[0] = (GLenum)gl_integer(gl, GL_DRAW_BUFFER);
    /* Mesa lists the buffers that a name like GL_FRONT_AND_BACK stands for as GL_NONE. */
    for (int i = 1; i < gl->can.draw_buffers; i++) {
        saved.draw_buffers[i] = (GLenum)gl_integer(gl, GL_DRAW_BUFFER0 + (GLenum)i);
        saved.draw_buffer_count = saved.draw_buffers[i] ? i + 1 : saved.draw_buffer_count;
    }
    gl->api.GetIntegerv(GL_SCISSOR_BOX, saved.scissor);
    gl->api.GetFloatv(GL_ACCUM_CLEAR_VALUE, saved.clear_value);
    GLenum buffer = gl_enabled(gl, GL_DOUBLEBUFFER) ? GL_BACK_LEFT : GL_FRONT_LEFT;
    gl->api.ReadBuffer(buffer);
    gl->api.DrawBuffer(buffer);
    set_scissor(gl, (GLint[]){0, 0, 1, 1});
    switch_scissor(gl, true);
    return saved;
}

/* The guard has switched the scissor test off, and knows whether to switch it on again. */
static void restore(const Gl *gl, const Saved *saved) {
    switch_scissor(gl, false);
    set_scissor(gl, saved->scissor);
    const GLfloat *value = saved->clear_value;
    gl->api.ClearAccum(value[0], value[1], value[2], value[3]);
    gl->api.ReadBuffer(saved->read_buffer);
    if (saved->draw_buffer_count > 1)
        gl->api.DrawBuffers(saved->draw_buffer_count, saved->draw_buffers);
    else
        gl->api.DrawBuffer(saved->draw_buffers[0]);
}

static void read_corner(const Gl *gl, GLushort pixel[4]) {
    PixelGuard guard;
    pixel_guard_begin(&guard, gl, PIXELS_READ);
    gl->api.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT, pixel);
    pixel_guard_end(&guard);
}

/* Levels out of 255. */
typedef struct {
    double found, expected;
} Trial;

static double corner_level(const Gl *gl) {
    GLushort pixel[4] = {0};
    read_corner(gl, pixel);
    return pixel[1] / 65535.0 * 255;
}

/* Every operation takes part: (grey / 2 + grey / 4) / 2 + 1 / 16, which is about a quarter. */
static Trial try_operations(const Gl *gl) {
    raster_draw(gl, corner, GL_UNSIGNED_SHORT, (GLushort[]){0x8000, 0x8000, 0x8000, 0x8000});
    double grey = corner_level(gl);
    gl->api.Accum(GL_LOAD, 0.5F);
    gl->api.Accum(GL_ACCUM, 0.25F);
    gl->api.Accum(GL_MULT, 0.5F);
    gl->api.Accum(GL_ADD, 0.0625F);
    gl->api.Accum(GL_RETURN, 1);
    return (Trial){corner_level(gl), grey * 0.375 + 0.0625 * 255};
}

/* GL leaves a sum past 1 undefined, but programs count on white. Mesa's wraps round to black. */
static Trial try_sum_past_one(const Gl *gl) {
    gl->api.Accum(GL_ADD, 0.625F);
    gl->api.Accum(GL_ACCUM, 1);
    gl->api.Accum(GL_RETURN, 1);
    return (Trial){corner_level(gl), 255};
}

static bool is_right(const Gl *gl, Trial trial) {
    int bits = min_int(max_int(gl_integer(gl, GL_GREEN_BITS), 1), 8);
    return magnitude_of(trial.found - trial.expected) <= 1.5 * 255 / ((1 << bits) - 1);
}

Verdict native_buffer_judge(Gl *gl, Color cleared_to) {
    /* It is trusted where the pixel's samples, or the program in use, could not be put back. */
    RasterGuard guard;
    if (framebuffer_is_multisampled(gl) || !program_guard_is_possible(gl) ||
        !raster_guard_begin(&guard, gl))
        return RIGHT;
    guard_no_srgb_conversion(&guard.fragments);
    guard_switch_off(&guard.fragments, GL_DITHER);
    guard_unmasked_output(&guard.fragments);
    Saved saved = aim_at_corner(gl);

    GLushort before[4] = {0};
    read_corner(gl, before);
    Trial trial = try_operations(gl);
    if (is_right(gl, trial))
        trial = try_sum_past_one(gl);
    raster_draw(gl, corner, GL_UNSIGNED_SHORT, before);
    const double *value = cleared_to.channel;
    gl->api.ClearAccum((GLfloat)value[0], (GLfloat)value[1], (GLfloat)value[2], (GLfloat)value[3]);
    gl->api.Clear(GL_ACCUM_BUFFER_BIT);

    restore(gl, &saved);
    raster_guard_end(&guard);
    if (!gl_take_own_error(gl) && is_right(gl, trial))
        return RIGHT;
    log_at(LOG_INFO,
           "replacing the driver's own accumulation buffer, which gives wrong colours: %.0f "
           "instead of %.0f in our test",
           trial.found, trial.expected);
    return WRONG;
}
