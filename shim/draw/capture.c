#include "draw/capture.h"

#include "base/attributes.h"
#include "draw/texture.h"

static Outcome copy(Resources *resources, const ColorBuffer *source, CaptureWay way,
                    Object **texture, Size size, Box box) {
    bool is_new = !texture_is(*texture, way.format, size);
    Outcome outcome = texture_ensure(resources, texture, way.format, size);
    if (outcome != DONE)
        return outcome;
    /*
     * A window that has just grown is larger than the driver's buffer, and the copy skips the
     * pixels beyond that buffer. So a new texture is zeroed first.
     */
    if (is_new && source->window && !texture_zero(resources, *texture))
        return NO_MEMORY;
    if (!way.by_blit) {
        texture_copy_from_read_buffer(resources, *texture, box, 0);
        return DONE;
    }
    Box to = way.flipped ? (Box){box.x0, size.height - box.y0, box.x1, size.height - box.y1} : box;
    bool blitted = texture_blit_in(resources, *texture, box, to);
    /* ANGLE may let a later clear overtake the resolve; a second, tiny blit prevents that. */
    if (blitted && source->multisampled && resources->gl->driver.defers_resolves) {
        Box pixel = {box.x0, box.y0, box.x0 + 1, box.y0 + 1};
        blitted = texture_blit_in(resources, *texture, pixel, pixel);
    }
    return blitted ? DONE : NO_MEMORY;
}

static Outcome find_way(Capture *capture, Resources *resources, CaptureUse use, Object **texture,
                        Size size, Box box) {
    const Gl *gl = resources->gl;
    const ColorBuffer *source = &capture->source;
    bool bytes = color_buffer_holds_bytes(source);
    /* Zink's plain copy crashes on a window that nothing has drawn to since its swap. */
    bool plain = bytes && source->window && !source->multisampled && !gl->driver.window_blits_crash;
    bool as_srgb = source->decode_srgb || (source->srgb && use == TO_BE_READ);
    bool as_linear = !source->decode_srgb;
    const Format *exact = as_linear ? format_exactly_like(gl, source) : NULL;
    const Format *wider = as_linear ? format_at_least_like(gl, source) : NULL;
    const Format *blue_first = bytes ? format_of_bytes(gl, true) : NULL;
    /*
     * The last resort, since GLES may refuse to copy into a texture with alpha from a buffer
     * without. RGB8 loses bits of a window with 10/10/10/0 bits.
     */
    const ColorBuffer rgb8 = {{8, 8, 8, 0}, .component_type = GL_UNSIGNED_NORMALIZED};
    const Format *no_alpha = as_linear && !source->bits[3] ? format_exactly_like(gl, &rgb8) : NULL;
    /* After a blit that decodes a window's sRGB, zink 22.3 crashes in the next glReadPixels. */
    bool blits_srgb =
        as_srgb && !(gl->driver.window_blits_crash && source->window && !source->multisampled);
    const CaptureWay ways[] = {
        {plain ? blue_first : NULL, true, true},
        {exact, true, false},
        {blits_srgb ? &format_srgba8 : NULL, true, false},
        {blue_first, true, false},
        {blue_first && gl_is_es(gl) ? &format_sized_bgra8 : NULL, true, false},
        {wider, true, false},
        {exact, false, false},
        {as_srgb ? &format_srgba8 : NULL, false, false},
        {wider, false, false},
        {no_alpha, false, false},
    };
    bool can_blit = gl->can.blit && resources->verdicts[PATH_BLIT] != WRONG;
    Outcome outcome = UNSUPPORTED;
    for (size_t i = 0; outcome == UNSUPPORTED && i < COUNT_OF(ways); i++) {
        if (!ways[i].format || (ways[i].by_blit && !can_blit))
            continue;
        outcome = copy(resources, source, ways[i], texture, size, box);
        if (outcome == DONE && (outcome = resources_outcome(resources)) == DONE)
            capture->way = ways[i];
    }
    return outcome;
}

Outcome capture_read_buffer(Capture *capture, Resources *resources, const ColorBuffer *source,
                            CaptureUse use, Object **texture, Size size, Box box) {
    if (capture_knows(capture, source))
        return copy(resources, source, capture->way, texture, size, box);
    *capture = (Capture){.source = *source};
    return find_way(capture, resources, use, texture, size, box);
}
