#include "cpu/reader.h"

#include "cpu/deep_pixels.h"
#include "driver/errors.h"
#include "state/pixel_guard.h"

#include <string.h>

/*
 * A window with alpha is BGRA in memory, and llvmpipe reads it in that order in a third of the time
 * or less. Everything else is faster as RGBA. GLES promises only RGBA, and one other format that
 * the driver names.
 */
static bool reads_blue_first(const Gl *gl, const ColorBuffer *stored) {
    if (!stored->window || !stored->bits[3])
        return false;
    if (!gl_is_es(gl))
        return gl->can.version >= 12;
    return gl_integer(gl, GL_IMPLEMENTATION_COLOR_READ_FORMAT) == GL_BGRA &&
           gl_integer(gl, GL_IMPLEMENTATION_COLOR_READ_TYPE) == GL_UNSIGNED_BYTE;
}

static void read_bytes(const Gl *gl, const Planes *planes, Sample sample, bool blue_first,
                       Box stripe) {
    int width = stripe.x1 - stripe.x0;
    int rows = stripe.y1 - stripe.y0;
    bool flipped = sample.source->upside_down;
    gl->api.ReadPixels(stripe.x0, flipped ? planes->size.height - stripe.y1 : stripe.y0, width,
                       rows, blue_first ? GL_BGRA : GL_RGBA, GL_UNSIGNED_BYTE, planes->stripe);
    const uint32_t *pixels = planes->stripe;
    for (int row = 0; row < rows; row++, pixels += width) {
        int y = flipped ? stripe.y1 - 1 - row : stripe.y0 + row;
        planes->kernels->add(planes_sums_at(planes, stripe.x0, y), (size_t)planes->size.width,
                             pixels, width, blue_first, sample.first);
    }
}

static void read_deep(const Gl *gl, const Planes *planes, Sample sample, const DeepLayout *layout,
                      Box stripe) {
    int width = stripe.x1 - stripe.x0;
    gl->api.ReadPixels(stripe.x0, stripe.y0, width, stripe.y1 - stripe.y0, GL_RGBA, layout->type,
                       planes->stripe);
    const char *pixels = planes->stripe;
    for (int y = stripe.y0; y < stripe.y1; y++, pixels += (size_t)width * (size_t)layout->bytes) {
        deep_pixels_add(layout, pixels, width, (float)sample.weight,
                        planes_values_at(planes, stripe.x0, y), (size_t)planes->size.width);
    }
}

/* `stored` describes what is bound for reading: the source itself, or its resolved copy. */
static Outcome read_stripes(Resources *resources, const Planes *planes, Sample sample,
                            const ColorBuffer *stored) {
    const Gl *gl = resources->gl;
    bool bytes = color_buffer_holds_bytes(sample.source);
    bool blue_first = bytes && reads_blue_first(gl, stored);
    DeepLayout layout = deep_layout(gl, stored, sample.source->decode_srgb);
    Box box = sample.box;
    int pixel_bytes = bytes ? 4 : layout.bytes;
    int rows = min_int(planes_stripe_rows(planes, box.x1 - box.x0, pixel_bytes), box.y1 - box.y0);
    Guard guard;
    PixelGuard pixels;
    guard_begin(&guard, gl);
    guard_no_srgb_conversion(&guard); /* drivers differ in whether glReadPixels decodes sRGB */
    pixel_guard_begin(&pixels, gl, PIXELS_READ);
    for (int y = box.y0; y < box.y1; y += rows) {
        Box stripe = {box.x0, y, box.x1, min_int(y + rows, box.y1)};
        /*
         * A window that has just grown is larger than the driver's buffer, until its next swap.
         * glReadPixels leaves the pixels beyond that buffer unset (OpenGL 2.1, section 4.3.2).
         */
        if (stored->window)
            memset(planes->stripe, 0, (size_t)(box.x1 - box.x0) * (size_t)(rows * pixel_bytes));
        if (bytes)
            read_bytes(gl, planes, sample, blue_first, stripe);
        else
            read_deep(gl, planes, sample, &layout, stripe);
    }
    pixel_guard_end(&pixels);
    guard_end(&guard);
    return resources_outcome(resources);
}

static Outcome read_resolved(Reader *reader, Resources *resources, const Planes *planes,
                             Sample sample) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    Outcome outcome = NO_MEMORY;
    if (resources_attach(resources, &guard, GL_READ_FRAMEBUFFER, reader->resolved->name)) {
        const Format *format = reader->resolved->format;
        const GLint *bits = format->bits;
        ColorBuffer stored = {{bits[0], bits[1], bits[2], bits[3]},
                              .component_type = format->component_type};
        outcome = read_stripes(resources, planes, sample, &stored);
        resources_detach(resources, GL_READ_FRAMEBUFFER);
    }
    guard_end(&guard);
    return outcome;
}

/*
 * A multisampled source is first resolved into a texture, because glReadPixels refuses a
 * multisampled framebuffer object, and llvmpipe reads only one sample of a multisampled window. If
 * no texture can take the resolved pixels, reading directly is still the best that is left.
 */
Outcome reader_take(Reader *reader, Resources *resources, const Planes *planes, Sample sample) {
    const Capabilities *can = &resources->gl->can;
    gl_report_own_error(resources->gl);
    /*
     * Mesa's glReadPixels clips to the window's old size, only then notices a resize, and so
     * overruns. A clear of nothing makes Mesa notice the resize beforehand.
     */
    if (sample.source->window)
        resources->gl->api.Clear(0);
    if (sample.source->multisampled && can->framebuffers && can->textures) {
        Outcome outcome =
            capture_read_buffer(&reader->capture, resources, sample.source, TO_BE_READ,
                                &reader->resolved, planes->size, sample.box);
        if (outcome != UNSUPPORTED)
            return outcome == DONE ? read_resolved(reader, resources, planes, sample) : outcome;
    }
    return read_stripes(resources, planes, sample, sample.source);
}
