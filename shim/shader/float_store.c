#include "shader/float_store.h"

#include "base/log.h"
#include "base/settings.h"
#include "draw/texture.h"

/* What every step below needs. */
typedef struct {
    FloatStore *floats;
    Store *store;
    Resources *resources;
} Job;

void float_store_retire(FloatStore *floats, OwnObjects *objects) {
    objects_retire(objects, floats->texture);
    objects_retire(objects, floats->spare);
}

static bool has_single(const Resources *resources) {
    return resources->gl->can.rgba32f && resources->verdicts[PATH_SINGLE] != WRONG;
}

Outcome float_store_test_all(Resources *resources) {
    Object copy = {.format = format_of_bytes(resources->gl, false)};
    Pass like = {.terms = {.count = 1}, .copies = (Object *[]){&copy}};
    if (self_test_pass(resources, PATH_BYTES, &like) == UNSUPPORTED)
        return UNSUPPORTED;
    bool half = self_test_pass(resources, PATH_HALF, &like) != UNSUPPORTED;
    if (has_single(resources))
        (void)self_test_pass(resources, PATH_SINGLE, &like);
    like.terms.scale = 0.5;
    if (has_single(resources) && resources->gl->can.blend_rgba32f)
        (void)self_test_pass(resources, PATH_BLEND, &like);
    return half || has_single(resources) ? DONE : UNSUPPORTED;
}

static bool wants_single(const Store *store, const Resources *resources) {
    FormatChoice choice = settings()->format;
    return choice == FORMAT_RGBA32F || (choice == FORMAT_AUTO && store->precision.needs_single) ||
           resources->verdicts[PATH_HALF] == WRONG;
}

bool float_store_gets_single(const FloatStore *floats, const Store *store,
                             const Resources *resources) {
    return wants_single(store, resources) && has_single(resources) && !floats->single_refused;
}

static bool gets_single(Job job) {
    return float_store_gets_single(job.floats, job.store, job.resources);
}

static Outcome prepare_as(Job job, Object **texture, Path path, const Pass *like) {
    Outcome outcome = self_test_pass(job.resources, path, like);
    const Format *format = path == PATH_SINGLE ? &format_rgba32f : &format_rgba16f;
    return outcome == DONE ? texture_ensure(job.resources, texture, format, job.store->size)
                           : outcome;
}

/* Gives `*texture` the format now due or, failing that, the other. `like` is to be drawn into it.
 */
static Outcome prepare(Job job, Object **texture, const Pass *like) {
    if (!gets_single(job)) {
        Outcome outcome = prepare_as(job, texture, PATH_HALF, like);
        if (outcome == DONE && wants_single(job.store, job.resources))
            LOG_ONCE(LOG_INFO,
                     "%s: the driver cannot give us an RGBA32F texture, so we stay with RGBA16F; "
                     "long sums may drift, which --backend=cpu avoids",
                     job.store->owner);
        if (outcome != UNSUPPORTED || !gets_single(job))
            return outcome;
    }
    Outcome outcome = prepare_as(job, texture, PATH_SINGLE, like);
    if (outcome == DONE || outcome == SKIPPED || job.resources->verdicts[PATH_HALF] == WRONG)
        return outcome;
    job.floats->single_refused = true;
    return prepare_as(job, texture, PATH_HALF, like);
}

static void swap_textures(FloatStore *floats) {
    Object *texture = floats->texture;
    floats->texture = floats->spare;
    floats->spare = texture;
}

static void note_write(Job job, const Pending *terms) {
    Store *store = job.store;
    bool was_single = gets_single(job);
    precision_note_write(&store->precision, terms, box_equals(terms->box, box_of(store->size)));
    if (!was_single && gets_single(job))
        log_at(LOG_INFO, "%s: moving to RGBA32F, as %s", store->owner,
               store->precision.needs_single);
}

/* Blending moves half the memory that a second texture does, but cannot clamp its result. */
static bool can_blend(Job job, const Pass *pass) {
    double scale = pass->terms.scale;
    return job.resources->gl->can.blend_rgba32f && scale > 0 && scale <= 1 &&
           job.floats->texture->format == &format_rgba32f &&
           job.store->precision.stored_bound < VALUE_LIMIT &&
           self_test_pass(job.resources, PATH_BLEND, pass) == DONE;
}

/* The later batches of a long sum are blended. If the first is too, it needs no compile of its own.
 */
static bool starts_by_blending(Job job, const Pass *adding) {
    return adding->terms.count == MAX_COPIES && gets_single(job) &&
           job.resources->gl->can.blend_rgba32f &&
           self_test_pass(job.resources, PATH_BLEND, adding) == DONE &&
           texture_ensure(job.resources, &job.floats->texture, &format_rgba32f, job.store->size) ==
               DONE &&
           texture_zero(job.resources, job.floats->texture);
}

/* For terms that cover everything. */
static Outcome replace(Job job, const Pass *pass) {
    FloatStore *floats = job.floats;
    if (can_blend(job, pass))
        return pass_to_texture(job.resources, pass, floats->texture);
    Pass adding = *pass;
    adding.terms.scale = 1;
    if (pass->terms.scale == 0 && starts_by_blending(job, &adding)) {
        adding.store = floats->texture;
        return pass_to_texture(job.resources, &adding, floats->texture);
    }
    Object **target = pass->terms.scale == 0 ? &floats->texture : &floats->spare;
    Outcome outcome = prepare(job, target, pass);
    if (outcome == DONE)
        outcome = pass_to_texture(job.resources, pass, *target);
    if (outcome == DONE && target == &floats->spare)
        swap_textures(floats);
    return outcome;
}

static Pass background_pass(const Store *store) {
    return (Pass){.terms = pending_constant(box_of(store->size), store->background),
                  .area = box_of(store->size)};
}

static Outcome paint_background(Job job) {
    Pass pass = background_pass(job.store);
    return replace(job, &pass);
}

/* GLES copies only between channels of one size (GLES 3.0, section 3.8.5), and ANGLE insists. */
static Outcome copy(Resources *resources, const Object *to, const Object *from, Box box) {
    if (to->format == from->format || !gl_is_es(resources->gl))
        return texture_copy(resources, to, from, box) ? DONE : NO_MEMORY;
    Pass pass = {pending_nothing(box), box_of(from->size), .store = from};
    return pass_to_texture(resources, &pass, to);
}

/* Moves the values to the spare texture, if that is the only way to get the format now due. */
static Outcome promote(Job job, const Pass *like) {
    FloatStore *floats = job.floats;
    if (floats->texture->format == &format_rgba32f || !gets_single(job))
        return DONE;
    Outcome outcome = prepare(job, &floats->spare, like);
    if (outcome == DONE)
        outcome = copy(job.resources, floats->spare, floats->texture, box_of(job.store->size));
    if (outcome == DONE)
        swap_textures(floats);
    return outcome;
}

/* For terms that cover a part. */
static Outcome patch(Job job, Pass *pass) {
    FloatStore *floats = job.floats;
    Outcome outcome = job.store->has_values ? promote(job, pass) : paint_background(job);
    if (outcome != DONE)
        return outcome;
    pass->store = floats->texture;
    if (pass->terms.scale == 0 || can_blend(job, pass))
        return pass_to_texture(job.resources, pass, floats->texture);
    outcome = prepare(job, &floats->spare, pass);
    if (outcome == DONE)
        outcome = pass_to_texture(job.resources, pass, floats->spare);
    if (outcome == DONE)
        outcome = copy(job.resources, floats->texture, floats->spare, pass->terms.box);
    return outcome;
}

Outcome float_store_apply(FloatStore *floats, Store *store, Resources *resources, Pass pass) {
    Job job = {floats, store, resources};
    bool whole = box_equals(pass.terms.box, box_of(store->size));
    if (!whole && !store->has_values) {
        Pass background = background_pass(store);
        note_write(job, &background.terms);
    }
    note_write(job, &pass.terms);
    return whole ? replace(job, &pass) : patch(job, &pass);
}

Outcome float_store_resize(FloatStore *floats, Store *store, Resources *resources, Size size) {
    Box kept = box_intersection(box_of(store->size), box_of(size));
    store->size = size;
    floats->single_refused = false;
    Outcome outcome = DONE;
    if (store->has_values) {
        swap_textures(floats);
        outcome = paint_background((Job){floats, store, resources});
        if (outcome == DONE)
            outcome = copy(resources, floats->texture, floats->spare, kept);
        store->has_values = outcome == DONE;
    }
    texture_empty(resources, floats->spare);
    if (!store->has_values)
        texture_empty(resources, floats->texture);
    return outcome;
}
