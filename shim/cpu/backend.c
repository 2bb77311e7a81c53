#include "cpu/backend.h"

#include "cpu/reader.h"
#include "cpu/writer.h"

/*
 * The most bytes in a stripe, which is the run of rows that goes to or from the driver in one call.
 * A software renderer is fastest with a stripe that stays in the processor's cache. On a GPU each
 * read-back is a stall, so there one stripe holds the whole image.
 */
enum { CACHED_STRIPE = 256 << 10, WHOLE_STRIPE = 64 << 20 };

typedef struct {
    Planes planes;
    int summed; /* how many samples are in the sums (cpu/planes.h), while those are pending */
    Reader reader;
    Writer writer;
} State;

static void release(Store *store, OwnObjects *objects) {
    State *state = store->state;
    planes_free(&state->planes);
    objects_retire(objects, state->reader.resolved);
    writer_retire(&state->writer, objects);
}

static Outcome check(Store *store, Resources *resources, Size size) {
    State *state = store->state;
    (void)size;
    size_t stripe_limit = resources->gl->driver.software ? CACHED_STRIPE : WHOLE_STRIPE;
    if (!state->planes.kernels)
        state->planes = (Planes){kernels_available(0), stripe_limit, .size = store->size};
    return DONE;
}

static Outcome resize(Store *store, Resources *resources, Size size) {
    State *state = store->state;
    (void)resources;
    store->size = size;
    return planes_resize(&state->planes, size, store->has_values ? &store->background : NULL)
               ? DONE
               : NO_MEMORY;
}

/* If the store is only a background colour so far, writes that colour out as real values. */
static bool spread_background(Store *store) {
    Planes *planes = &((State *)store->state)->planes;
    if (store->has_values)
        return true;
    if (!planes_ensure_values(planes))
        return false;
    Pending background = pending_constant(box_of(store->size), store->background);
    planes_apply(planes, &background);
    store->has_values = true;
    return true;
}

static Outcome apply(Store *store, Resources *resources, const Pending *terms) {
    Planes *planes = &((State *)store->state)->planes;
    (void)resources;
    bool whole = box_equals(terms->box, box_of(store->size));
    if (!(whole ? planes_ensure_values(planes) : spread_background(store)))
        return NO_MEMORY;
    planes_apply(planes, terms);
    return DONE;
}

/* Most programs give every sample one weight, and then the bytes add up exactly as integers. */
static Outcome add_to_sums(Store *store, Resources *resources, Sample sample) {
    State *state = store->state;
    const Pending *pending = &store->pending;
    bool joins =
        pending->count && pending->weights[0] == sample.weight && state->summed < MOST_SUMMED;
    Outcome outcome = pending->count && !joins ? store_fold(store, resources) : DONE;
    if (outcome != DONE)
        return outcome;
    if (!planes_ensure_sums(&state->planes))
        return NO_MEMORY;
    sample.first = !joins;
    state->summed = joins ? state->summed + 1 : 1;
    if (!joins)
        pending_add_copy(&store->pending, sample.weight);
    return reader_take(&state->reader, resources, &state->planes, sample);
}

static Outcome add_sample(Store *store, Resources *resources, const ColorBuffers *source,
                          double weight) {
    State *state = store->state;
    Sample sample = {&source->first, store->pending.box, .weight = weight};
    if (!planes_ensure_stripe(&state->planes))
        return NO_MEMORY;
    if (source->all_bytes)
        return add_to_sums(store, resources, sample);
    Outcome outcome = store_fold(store, resources);
    if (outcome != DONE)
        return outcome;
    return spread_background(store) ? reader_take(&state->reader, resources, &state->planes, sample)
                                    : NO_MEMORY;
}

static Outcome give_back(Store *store, Resources *resources, const ColorBuffers *targets, Box box,
                         double gain) {
    State *state = store->state;
    if (!planes_ensure_stripe(&state->planes))
        return NO_MEMORY;
    Drawing drawing = {targets, store_terms(store), gain, false};
    /*
     * If the pending terms have both stored values and samples, as in a motion trail, the next
     * sample would make us apply them to the values anyway. Drawing computes that result, so we
     * keep it.
     */
    drawing.folds =
        drawing.terms.count && drawing.terms.scale != 0 && box_equals(box, drawing.terms.box);
    drawing.terms.box = box;
    if (drawing.folds)
        store->pending = pending_nothing(box);
    return writer_draw(&state->writer, resources, &state->planes, drawing);
}

const Backend cpu_backend = {
    .name = "cpu",
    .state_size = sizeof(State),
    .release = release,
    .check = check,
    .resize = resize,
    .apply = apply,
    .add_sample = add_sample,
    .give_back = give_back,
};
