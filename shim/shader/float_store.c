#include "shader/float_store.h"

#include "base/log.h"
#include "base/settings.h"
#include "draw/texture.h"

const Format *float_store_format(const Store *store, const Resources *resources) {
    FormatChoice choice = settings()->format;
    bool single = choice == FORMAT_RGBA32F ||
                  (choice == FORMAT_AUTO && store->precision.needs_single) ||
                  resources->verdicts[PATH_HALF] == WRONG;
    if (single && !resources->gl->can.rgba32f)
        LOG_ONCE(LOG_INFO,
                 "%s: the driver cannot give us an RGBA32F texture, so we stay with RGBA16F; "
                 "long sums may drift, which --backend=cpu avoids",
                 store->owner);
    return single && resources->gl->can.rgba32f ? &format_rgba32f : &format_rgba16f;
}

/*
 * Gives `*texture` the format that float_store_format asks for, after a self-test of drawing into
 * that format. `like` is the pass that is to be drawn into it.
 */
static Outcome prepare(const Store *store, Resources *resources, Object **texture, Size size,
                       const Pass *like) {
    if (float_store_format(store, resources) == &format_rgba16f)
        (void)self_test_pass(resources, PATH_HALF, like); /* a failure makes RGBA32F the format */
    const Format *format = float_store_format(store, resources);
    Outcome outcome =
        self_test_pass(resources, format == &format_rgba32f ? PATH_SINGLE : PATH_HALF, like);
    return outcome == DONE ? texture_ensure(resources, texture, format, size) : outcome;
}

static void swap_textures(FloatStore *floats) {
    *floats = (FloatStore){floats->spare, floats->texture};
}

static void note_write(Store *store, const Resources *resources, const Pending *terms) {
    const Format *before = float_store_format(store, resources);
    precision_note_write(&store->precision, terms, box_equals(terms->box, box_of(store->size)));
    if (float_store_format(store, resources) != before)
        log_at(LOG_INFO, "%s: moving to RGBA32F, as %s", store->owner,
               store->precision.needs_single);
}

static Pass background_pass(const Store *store, Size size) {
    return (Pass){pending_constant(box_of(size), store->background), .area = box_of(size)};
}

/* Moves the values to a texture of `size`, in the format that float_store_format asks for. */
static Outcome move(FloatStore *floats, const Store *store, Resources *resources, Size size) {
    Box kept = box_intersection(box_of(store->size), box_of(size));
    Pass background = background_pass(store, size);
    Pass values = {pending_nothing(kept), box_of(store->size), .store = floats->texture};
    bool covered = box_equals(kept, box_of(size));
    Outcome outcome =
        prepare(store, resources, &floats->spare, size, covered ? &values : &background);
    if (outcome == DONE && !covered)
        outcome = pass_to_texture(resources, &background, floats->spare);
    if (outcome == DONE) {
        /* GLES copies only between channels of one size (GLES 3.0, section 3.8.5). */
        if (floats->spare->format != floats->texture->format)
            outcome = pass_to_texture(resources, &values, floats->spare);
        else if (!texture_copy(resources, floats->spare, floats->texture, kept, 0))
            outcome = NO_MEMORY;
    }
    if (outcome == DONE)
        swap_textures(floats);
    texture_empty(resources, floats->spare);
    return outcome;
}

/* Blending moves half as much memory as using the spare texture, but cannot clamp its result. */
static bool can_blend(const Store *store, Resources *resources, const Pass *pass) {
    double scale = pass->terms.scale;
    return resources->gl->can.blend_rgba32f && scale > 0 && scale <= 1 && !pass->terms.saturates &&
           float_store_format(store, resources) == &format_rgba32f &&
           store->precision.stored_bound < VALUE_LIMIT &&
           self_test_pass(resources, scale == 1 ? PATH_ADD : PATH_FADE, pass) == DONE;
}

/* Draws a pass that covers the whole buffer and needs none of the old values. */
static Outcome start_anew(FloatStore *floats, Store *store, Resources *resources, Pass pass) {
    store->has_values = false;
    /*
     * A long sum is written in batches of MAX_COPIES samples, and the later batches are blended in.
     * If the first is blended too, onto zeros, llvmpipe has to compile only one shader.
     */
    Pass adding = pass;
    adding.terms.scale = 1;
    if (pass.terms.count == MAX_COPIES && can_blend(store, resources, &adding) &&
        texture_ensure(resources, &floats->texture, &format_rgba32f, store->size) == DONE &&
        texture_zero(resources, floats->texture)) {
        adding.store = floats->texture;
        return pass_to_texture(resources, &adding, floats->texture);
    }
    Outcome outcome = prepare(store, resources, &floats->texture, store->size, &pass);
    return outcome == DONE ? pass_to_texture(resources, &pass, floats->texture) : outcome;
}

static Box lowered(Box box, int rows) {
    return (Box){box.x0, box.y0 - rows, box.x1, box.y1 - rows};
}

/*
 * Draws the pass into the spare texture, and then swaps the textures or copies the result back. To
 * save a GPU's memory, an RGBA32F spare has only half the rows, and so takes one band of the image
 * at a time.
 */
static Outcome draw_through_spare(FloatStore *floats, const Store *store, Resources *resources,
                                  Pass pass) {
    Size size = store->size;
    if (floats->texture->format == &format_rgba32f && !resources->gl->driver.software)
        size.height = max_int(size.height / 2, 1);
    Outcome outcome = prepare(store, resources, &floats->spare, size, &pass);
    for (int y = 0; outcome == DONE && y < store->size.height; y += size.height) {
        Pass band = pass;
        band.area = lowered(pass.area, y);
        band.terms.box = box_intersection(lowered(pass.terms.box, y), box_of(size));
        if (box_is_empty(band.terms.box) ||
            (outcome = pass_to_texture(resources, &band, floats->spare)) != DONE)
            continue;
        if (box_equals(band.terms.box, pass.area))
            swap_textures(floats);
        else if (!texture_copy(resources, floats->texture, floats->spare, band.terms.box, y))
            outcome = NO_MEMORY;
    }
    return outcome;
}

Outcome float_store_apply(FloatStore *floats, Store *store, Resources *resources, Pass pass) {
    bool whole = box_equals(pass.terms.box, box_of(store->size));
    Pass background = background_pass(store, store->size);
    if (!whole && !store->has_values)
        note_write(store, resources, &background.terms);
    note_write(store, resources, &pass.terms);
    if (whole && pass.terms.scale == 0)
        return start_anew(floats, store, resources, pass);
    Outcome outcome = DONE;
    if (!store->has_values)
        outcome = start_anew(floats, store, resources, background);
    else if (floats->texture->format != float_store_format(store, resources))
        outcome = move(floats, store, resources, store->size);
    if (outcome != DONE)
        return outcome;
    pass.store = floats->texture;
    return pass.terms.scale == 0 || can_blend(store, resources, &pass)
               ? pass_to_texture(resources, &pass, floats->texture)
               : draw_through_spare(floats, store, resources, pass);
}

Outcome float_store_resize(FloatStore *floats, const Store *store, Resources *resources,
                           Size size) {
    if (store->has_values)
        return move(floats, store, resources, size);
    texture_empty(resources, floats->spare);
    texture_empty(resources, floats->texture);
    return DONE;
}
