/*
 * Each sample is copied into a texture of its own, and waits there as one of the copies in the
 * pending terms (accum/pending.h). Folding (accum/store.h) draws those terms into a float texture.
 */
#include "shader/backend.h"

#include "draw/capture.h"
#include "draw/texture.h"
#include "shader/float_store.h"
#include "state/program_guard.h"

#include <string.h>

enum {
    COPY_BUDGET = 256 << 20, /* bytes, for all copies of one buffer: eight at 4K */
    /* Folding costs about as much as reading this many copies, on top of those that it reads. */
    FOLD_COST = 4,
};

typedef struct {
    FloatStore floats;
    Object *copies[MAX_COPIES];
    Capture capture;
    int copy_reads; /* how many reads of the pending copies GL_RETURN has made so far */
    int copy_limit; /* how many copies we had when the driver refused another, or 0 */
} State;

/*
 * If `outcome` is a failure, gives the shader back end up. The CPU back end then takes over, for
 * the rest of the context's life.
 */
static Outcome give_up_on(Outcome outcome, Resources *resources, const char *reason) {
    if (outcome != UNSUPPORTED && outcome != NO_MEMORY)
        return outcome;
    resources->shader_failure =
        outcome == NO_MEMORY ? "the driver has no memory for our textures" : reason;
    return UNSUPPORTED;
}

static Outcome give_up_on_drawing(Outcome outcome, Resources *resources) {
    return give_up_on(outcome, resources, "our shaders failed their self-test on this driver");
}

static void release(Store *store, OwnObjects *objects) {
    State *state = store->state;
    objects_retire(objects, state->floats.texture);
    objects_retire(objects, state->floats.spare);
    for (int i = 0; i < MAX_COPIES; i++)
        objects_retire(objects, state->copies[i]);
}

/*
 * A texture whose name the program took (draw/names.h) may have found no memory under its new name,
 * and so have lost its contents.
 */
static bool lost_storage(const Store *store) {
    const State *state = store->state;
    for (int i = 0; i < store->pending.count; i++) {
        if (!state->copies[i]->format)
            return true;
    }
    return store->has_values && !state->floats.texture->format;
}

static Outcome check(Store *store, Resources *resources, Size size) {
    if (resources->gl->can.shaders_lack) /* another context of the share group began this image */
        return UNSUPPORTED;
    if (max_int(size.width, size.height) > resources->gl->can.max_size || lost_storage(store))
        return NO_MEMORY;
    if (resources->self_tests_begun || !program_guard_is_possible(resources->gl))
        return DONE;
    resources->self_tests_begun = true;
    return give_up_on_drawing(self_test_all(resources), resources);
}

static void empty_copies(const State *state, const Resources *resources) {
    for (int i = 0; i < MAX_COPIES; i++)
        texture_empty(resources, state->copies[i]);
}

static Outcome resize(Store *store, Resources *resources, Size size) {
    State *state = store->state;
    empty_copies(state, resources);
    state->copy_limit = 0;
    return give_up_on_drawing(float_store_resize(&state->floats, store, resources, size),
                              resources);
}

static Pass pass_for(const Store *store, const Pending *terms) {
    const State *state = store->state;
    return (Pass){*terms, box_of(store->size), state->floats.texture, state->copies,
                  .copies_flipped = state->capture.way.flipped};
}

static Outcome apply(Store *store, Resources *resources, const Pending *terms) {
    State *state = store->state;
    return give_up_on_drawing(
        float_store_apply(&state->floats, store, resources, pass_for(store, terms)), resources);
}

/*
 * Returns how many copies may be pending before they are folded. Together they may take 16 bytes a
 * pixel on a GPU. Llvmpipe gets twice that, as folding is costly there.
 */
static int batch_size(const Store *store, const Gl *gl) {
    const State *state = store->state;
    int most = gl->driver.software ? MAX_COPIES : GPU_COPIES;
    int bytes = state->capture.way.format->bytes;
    most = min_int(state->copy_limit ? state->copy_limit : most, most * 4 / bytes);
    return max_int(1, min_int(most, COPY_BUDGET / bytes / store->size.width / store->size.height));
}

static Outcome take_copy(Store *store, Resources *resources, const ColorBuffer *source) {
    State *state = store->state;
    return capture_read_buffer(&state->capture, resources, source, TO_BE_SAMPLED,
                               &state->copies[store->pending.count], store->size,
                               store->pending.box);
}

static Outcome add_sample(Store *store, Resources *resources, const ColorBuffers *source,
                          double weight) {
    State *state = store->state;
    bool same = capture_knows(&state->capture, &source->first);
    bool has_room = store->pending.count < (same ? batch_size(store, resources->gl) : 1);
    Outcome outcome = has_room ? DONE : store_fold(store, resources);
    if (outcome != DONE)
        return outcome;
    if (!same)
        empty_copies(state, resources);
    if (!store->pending.count)
        state->copy_reads = 0;
    outcome = take_copy(store, resources, &source->first);
    if (outcome != DONE && store->pending.count) {
        state->copy_limit = store->pending.count;
        if ((outcome = store_fold(store, resources)) != DONE)
            return outcome;
        outcome = take_copy(store, resources, &source->first);
    }
    if (outcome == DONE)
        pending_add_copy(&store->pending, weight);
    return give_up_on(outcome, resources, "the driver cannot copy this framebuffer to a texture");
}

/*
 * Drawing straight from the pending copies saves the pass that would fold them. But if repeated
 * GL_RETURNs would read the same copies too often, folding them first is cheaper.
 */
static Outcome give_back(Store *store, Resources *resources, const ColorBuffers *targets, Box box,
                         double gain) {
    State *state = store->state;
    int count = store->pending.count;
    bool rereads = count && state->copy_reads && state->copy_reads + count > FOLD_COST;
    Outcome outcome = rereads ? store_fold(store, resources) : DONE;
    if (outcome != DONE)
        return outcome;
    state->copy_reads += store->pending.count;
    Pending terms = store_terms(store);
    pending_multiply(&terms, gain);
    terms.box = box;
    Pass pass = pass_for(store, &terms);
    pass.outputs = targets->outputs;
    pass.target_clamps = targets->all_bytes;
    outcome = self_test_pass(resources, PATH_BYTES, &pass);
    return give_up_on_drawing(outcome == DONE ? pass_to_draw_buffers(resources, &pass) : outcome,
                              resources);
}

/*
 * Adds `texture`, times `weight`, as a sample to `heir`, the store of the back end that is taking
 * over. `like` says how the texture's pixels are to be understood.
 */
static Outcome feed(Store *heir, Resources *resources, const Object *texture, ColorBuffer like,
                    double weight) {
    memcpy(like.bits, texture->format->bits, sizeof like.bits);
    like.component_type = texture->format->component_type;
    ColorBuffers source = {like, .all_bytes = color_buffer_holds_bytes(&like)};
    Guard guard;
    guard_begin(&guard, resources->gl);
    Outcome outcome = NO_MEMORY;
    if (resources_attach(resources, &guard, GL_READ_FRAMEBUFFER, texture->name)) {
        outcome = heir->backend->add_sample(heir, resources, &source, weight);
        resources_detach(resources, GL_READ_FRAMEBUFFER);
    }
    guard_end(&guard);
    return outcome;
}

static Outcome hand_over(const Store *store, Resources *resources, Store *heir) {
    const State *state = store->state;
    Outcome outcome = lost_storage(store) ? NO_MEMORY : DONE;
    if (outcome == DONE && store->has_values) {
        store_fill(heir, (Color){{0}});
        outcome = feed(heir, resources, state->floats.texture, (ColorBuffer){.unclamped = true}, 1);
    }
    heir->background = store->background;
    heir->pending = store->pending;
    heir->pending.count = 0;
    ColorBuffer like = {.decode_srgb = state->capture.source.decode_srgb,
                        .upside_down = state->capture.way.flipped};
    for (int i = 0; outcome == DONE && i < store->pending.count; i++)
        outcome = feed(heir, resources, state->copies[i], like, store->pending.weights[i]);
    empty_copies(state, resources); /* the new back end may need their memory at once */
    return outcome;
}

static const char *format_name(const Store *store, const Resources *resources) {
    return float_store_format(store, resources) == &format_rgba32f ? "RGBA32F" : "RGBA16F";
}

const Backend shader_backend = {
    .name = "shader",
    .state_size = sizeof(State),
    .release = release,
    .check = check,
    .resize = resize,
    .apply = apply,
    .add_sample = add_sample,
    .give_back = give_back,
    .hand_over = hand_over,
    .format_name = format_name,
};
