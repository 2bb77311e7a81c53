#include "shader/backend.h"

#include "draw/capture.h"
#include "draw/texture.h"
#include "shader/float_store.h"
#include "state/program_guard.h"

enum {
    BYTES_PER_PIXEL = 64,
    COPY_BUDGET = 256 << 20, /* bytes, for all copies of one buffer: eight at 4K */
    /* Folding costs about as much as reading this many copies, beyond the ones it reads. */
    FOLD_COST = 4,
};

typedef struct {
    FloatStore floats;
    Object *copies[MAX_COPIES];
    Capture capture;
    int copy_reads; /* by GL_RETURN, of the copies now pending */
} State;

/* Any failure but a lack of memory would come again. */
static Outcome give_up_on(Outcome outcome, Resources *resources, const char *reason) {
    if (outcome == UNSUPPORTED && !resources->shader_failure)
        resources->shader_failure = reason;
    return outcome;
}

static Outcome give_up_on_drawing(Outcome outcome, Resources *resources) {
    return give_up_on(outcome, resources, "our shaders failed their self-test on this driver");
}

static void release(Store *store, OwnObjects *objects) {
    State *state = store->state;
    float_store_retire(&state->floats, objects);
    for (int i = 0; i < MAX_COPIES; i++)
        objects_retire(objects, state->copies[i]);
}

/* A texture that had to give up its name may not have found memory under the new one. */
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
    if (resources->shaders_tried || !program_guard_is_possible(resources->gl))
        return DONE;
    resources->shaders_tried = true;
    (void)self_test_blit(resources); /* capture.c heeds the verdict */
    /* On llvmpipe a draw is tested just before its first use, when its compile is due anyway. */
    Outcome outcome = resources->gl->can.compiles_slowly ? pass_try_linking(resources)
                                                         : float_store_test_all(resources);
    return outcome == SKIPPED ? DONE : give_up_on_drawing(outcome, resources);
}

static void empty_copies(const State *state, const Resources *resources) {
    for (int i = 0; i < MAX_COPIES; i++)
        texture_empty(resources, state->copies[i]);
}

static Outcome resize(Store *store, Resources *resources, Size size) {
    State *state = store->state;
    empty_copies(state, resources);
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

static int batch_size(Size size, const Format *format) {
    long long bytes = (long long)size.width * size.height * format->bytes;
    int per_pixel = (BYTES_PER_PIXEL - FLOAT_STORE_BYTES) / format->bytes;
    long long within_budget = COPY_BUDGET / bytes;
    return max_int(1, min_int(MAX_COPIES, min_int((int)within_budget, per_pixel)));
}

static Outcome add_sample(Store *store, Resources *resources, const ColorBuffers *source,
                          double weight) {
    State *state = store->state;
    bool same = capture_knows(&state->capture, &source->first);
    int room = same ? batch_size(store->size, state->capture.way.format) : 1;
    Outcome outcome = store->pending.count >= room ? store_fold(store, resources) : DONE;
    if (outcome != DONE)
        return outcome;
    if (!same)
        empty_copies(state, resources);
    if (!store->pending.count)
        state->copy_reads = 0;
    outcome =
        capture_read_buffer(&state->capture, resources, &source->first, TO_BE_SAMPLED,
                            &state->copies[store->pending.count], store->size, store->pending.box);
    if (outcome == DONE)
        pending_add_copy(&store->pending, weight);
    return give_up_on(outcome, resources, "the driver cannot copy this framebuffer to a texture");
}

/* Reading the copies directly saves a pass, until returns have read the same ones too often. */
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

static const char *format_name(const Store *store, const Resources *resources) {
    const State *state = store->state;
    return float_store_gets_single(&state->floats, store, resources) ? "RGBA32F" : "RGBA16F";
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
    .format_name = format_name,
};
