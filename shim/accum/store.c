#include "accum/store.h"

#include "accum/texture.h"
#include "base/log.h"
#include "base/settings.h"

void store_finish(Store *store, Pool *pool) {
    pool_retire(pool, store->texture);
    pool_retire(pool, store->spare);
}

void store_fill(Store *store, Color color) {
    store->in_texture = false;
    store->background = color;
    precision_note_reset(&store->precision);
}

void store_supply(const Store *store, Pass *pass) {
    pass->size = store->size;
    pass->store = store->texture;
    if (!store->in_texture)
        pending_absorb(&pass->terms, store->background);
}

static bool wants_single(const Store *store) {
    FormatChoice choice = settings()->format;
    return choice == FORMAT_RGBA32F || (choice == FORMAT_AUTO && store->precision.needs_single);
}

static bool gets_single(const Store *store, const Gl *gl) {
    return wants_single(store) && gl->can.rgba32f && !store->single_refused;
}

const char *store_format_name(const Store *store, const Gl *gl) {
    return gets_single(store, gl) ? "RGBA32F" : "RGBA16F";
}

static bool prepare(Store *store, Device *device, Object **texture) {
    if (gets_single(store, device->gl)) {
        if (texture_ensure(device, texture, &format_rgba32f, store->size))
            return true;
        store->single_refused = true;
    }
    if (!texture_ensure(device, texture, &format_rgba16f, store->size))
        return false;
    if (wants_single(store))
        LOG_ONCE(LOG_INFO, "%s: RGBA32F is not to be had; staying on RGBA16F", store->owner);
    return true;
}

static void swap_textures(Store *store) {
    Object *texture = store->texture;
    store->texture = store->spare;
    store->spare = texture;
}

static void note_write(Store *store, const Gl *gl, const Pending *terms) {
    bool was_single = gets_single(store, gl);
    precision_note_write(&store->precision, terms, box_equals(terms->box, box_of(store->size)));
    if (!was_single && gets_single(store, gl))
        log_at(LOG_INFO, "%s: moving to RGBA32F, as %s", store->owner,
               store->precision.needs_single);
}

/* Blending moves half the memory that a second texture does, but cannot clamp its result. */
static bool works_in_place(const Store *store, const Gl *gl, const Pending *terms) {
    return terms->scale == 0 ||
           (gl->can.blend_rgba32f && store->texture->format == &format_rgba32f &&
            terms->scale > 0 && terms->scale <= 1 && store->precision.stored_bound < VALUE_LIMIT);
}

/* For terms that cover everything. */
static Outcome replace(Store *store, Device *device, const Pass *pass) {
    Object **target =
        works_in_place(store, device->gl, &pass->terms) ? &store->texture : &store->spare;
    bool blends = target == &store->texture && pass->terms.scale != 0;
    if (!blends && !prepare(store, device, target))
        return NO_MEMORY;
    Outcome outcome = pass_to_texture(device, pass, *target);
    if (outcome != DONE)
        return outcome;
    if (target == &store->spare)
        swap_textures(store);
    store->in_texture = true;
    return DONE;
}

static Outcome paint_background(Store *store, Device *device) {
    Pass pass = {.terms = pending_constant(box_of(store->size), store->background),
                 .size = store->size};
    return replace(store, device, &pass);
}

/* Moves the values to the spare texture, if that is the only way to get the format now due. */
static bool promote(Store *store, Device *device) {
    if (store->texture->format == &format_rgba32f || !gets_single(store, device->gl))
        return true;
    if (!prepare(store, device, &store->spare) ||
        !texture_copy(device, store->spare, store->texture, box_of(store->size)))
        return false;
    swap_textures(store);
    return true;
}

/* For terms that cover a part. */
static Outcome patch(Store *store, Device *device, Pass *pass) {
    Outcome outcome = store->in_texture ? DONE : paint_background(store, device);
    if (outcome != DONE)
        return outcome;
    if (!promote(store, device))
        return NO_MEMORY;
    pass->store = store->texture;
    if (works_in_place(store, device->gl, &pass->terms))
        return pass_to_texture(device, pass, store->texture);
    if (!prepare(store, device, &store->spare))
        return NO_MEMORY;
    outcome = pass_to_texture(device, pass, store->spare);
    if (outcome == DONE && !texture_copy(device, store->texture, store->spare, pass->terms.box))
        return NO_MEMORY;
    return outcome;
}

Outcome store_apply(Store *store, Device *device, Pass pass) {
    store_supply(store, &pass);
    bool whole = box_equals(pass.terms.box, box_of(store->size));
    if (whole && pass.terms.scale == 0 && pass.terms.count == 0) {
        store_fill(store, pass.terms.bias);
        return DONE;
    }
    if (!whole && !store->in_texture) {
        Pending background = pending_constant(box_of(store->size), store->background);
        note_write(store, device->gl, &background);
    }
    note_write(store, device->gl, &pass.terms);
    return whole ? replace(store, device, &pass) : patch(store, device, &pass);
}

Outcome store_resize(Store *store, Device *device, Size size) {
    Box kept = box_intersection(box_of(store->size), box_of(size));
    store->size = size;
    store->single_refused = false;
    Outcome outcome = DONE;
    if (store->in_texture) {
        swap_textures(store);
        outcome = paint_background(store, device);
        if (outcome == DONE && !texture_copy(device, store->texture, store->spare, kept))
            outcome = NO_MEMORY;
        store->in_texture = outcome == DONE;
    }
    texture_empty(device, store->spare);
    if (!store->in_texture)
        texture_empty(device, store->texture);
    return outcome;
}
