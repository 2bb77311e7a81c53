#include "state/pixel_guard.h"

#include "base/attributes.h"

static void set(const Gl *gl, GLenum name, unsigned kind, GLdouble value) {
    if (kind == PIXEL_STORE)
        gl->api.PixelStorei(name, (GLint)value);
    else if (kind == PIXEL_TRANSFER)
        gl->api.PixelTransferf(name, (GLfloat)value);
    else
        (value != 0 ? gl->api.Enable : gl->api.Disable)(name);
}

static void change(PixelGuard *guard, GLenum name, unsigned kind, GLfloat neutral) {
    const Gl *gl = guard->gl;
    GLfloat factor = neutral;
    if (kind == PIXEL_TRANSFER)
        gl->api.GetFloatv(name, &factor);
    GLdouble value = kind == PIXEL_TRANSFER ? (GLdouble)factor : gl_integer(gl, name);
    if (value == neutral && kind != PIXEL_STORE)
        return;
    guard->changes[guard->count].name = name;
    guard->changes[guard->count].kind = kind;
    guard->changes[guard->count++].value = value;
    set(gl, name, kind, neutral);
}

static void neutralise_transfer(PixelGuard *guard) {
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum imaging[] = {GL_COLOR_TABLE,
                                     GL_POST_CONVOLUTION_COLOR_TABLE,
                                     GL_POST_COLOR_MATRIX_COLOR_TABLE,
                                     GL_CONVOLUTION_2D,
                                     GL_SEPARABLE_2D,
                                     GL_HISTOGRAM,
                                     GL_MINMAX};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        change(guard, scales[i], PIXEL_TRANSFER, 1);
        change(guard, scales[i] + GL_RED_BIAS - GL_RED_SCALE, PIXEL_TRANSFER, 0);
    }
    change(guard, GL_MAP_COLOR, PIXEL_TRANSFER, GL_FALSE);
    for (size_t i = 0; guard->gl->api.ARB_imaging && i < COUNT_OF(imaging); i++)
        change(guard, imaging[i], PIXEL_SWITCH, GL_FALSE);
}

/*
 * Sets the pixel-storage state and unbinds the pixel buffer, even where our queries say that this
 * changes nothing. Mesa's glthread goes by its own record of that state. If the record wrongly had
 * a pixel buffer bound, glthread would use our memory after the call had returned.
 */
static void neutralise_layout(PixelGuard *guard, bool pack) {
    const Gl *gl = guard->gl;
    /* The GL_PACK_* constants lie in the same order as the GL_UNPACK_* constants. */
    GLenum shift = pack ? GL_PACK_ALIGNMENT - GL_UNPACK_ALIGNMENT : 0;
    change(guard, GL_UNPACK_ALIGNMENT + shift, PIXEL_STORE, 4);
    if (pack ? gl->can.pack_rows : gl->can.unpack_rows) {
        change(guard, GL_UNPACK_ROW_LENGTH + shift, PIXEL_STORE, 0);
        change(guard, GL_UNPACK_SKIP_ROWS + shift, PIXEL_STORE, 0);
        change(guard, GL_UNPACK_SKIP_PIXELS + shift, PIXEL_STORE, 0);
    }
    if (!gl_is_es(gl))
        change(guard, GL_UNPACK_SWAP_BYTES + shift, PIXEL_STORE, GL_FALSE);
    /*
     * Skipping images is meant for 3D textures, but Mesa's indirect GLX, whose version is 1.4 at
     * most, does it for any image.
     */
    if (gl->can.version >= 12 && gl->can.version <= 14)
        change(guard, pack ? GL_PACK_SKIP_IMAGES : GL_UNPACK_SKIP_IMAGES, PIXEL_STORE, 0);
    if (pack && gl->api.MESA_pack_invert)
        change(guard, GL_PACK_INVERT_MESA, PIXEL_STORE, GL_FALSE);
    if (pack && gl->api.ANGLE_pack_reverse_row_order)
        change(guard, GL_PACK_REVERSE_ROW_ORDER_ANGLE, PIXEL_STORE, GL_FALSE);

    guard->buffer_target = pack ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
    if (!gl->can.pixel_buffers)
        return;
    guard->buffer =
        gl_bound(gl, pack ? GL_PIXEL_PACK_BUFFER_BINDING : GL_PIXEL_UNPACK_BUFFER_BINDING);
    if (guard->buffer || !gl->driver.warns_of_unbinding)
        gl->api.BindBuffer(guard->buffer_target, 0);
}

void pixel_guard_begin(PixelGuard *guard, const Gl *gl, PixelFlow flow) {
    guard->gl = gl;
    guard->buffer = 0;
    guard->count = 0;
    if (gl_is_legacy(gl))
        neutralise_transfer(guard);
    if (flow != PIXELS_COPIED)
        neutralise_layout(guard, flow == PIXELS_READ);
}

void pixel_guard_end(const PixelGuard *guard) {
    for (int i = 0; i < guard->count; i++)
        set(guard->gl, guard->changes[i].name, guard->changes[i].kind, guard->changes[i].value);
    if (guard->buffer)
        guard->gl->api.BindBuffer(guard->buffer_target, guard->buffer);
}
