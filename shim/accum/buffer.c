#include "accum/buffer.h"

#include "accum/bounds.h"
#include "accum/fills.h"
#include "base/log.h"
#include "base/settings.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

struct Buffer {
    pthread_mutex_t lock; /* GLX lets two threads have one drawable current */
    char owner[48];
    Fills fills;
    Bounds bounds;
    Store store; /* its size is zero until the first glAccum */
    bool broken; /* a failure lost the contents; stays set until the next clear or GL_LOAD */
};

Buffer *buffer_create(const char *owner) {
    Buffer *buffer = calloc(1, sizeof *buffer);
    if (!buffer)
        return NULL;
    pthread_mutex_init(&buffer->lock, NULL);
    (void)snprintf(buffer->owner, sizeof buffer->owner, "%s", owner);
    buffer->store.owner = buffer->owner;
    buffer->store.pending = pending_nothing((Box){0});
    return buffer;
}

static void release_backend(Store *store, OwnObjects *objects) {
    if (store->backend)
        store->backend->release(store, objects);
    free(store->state);
}

void buffer_destroy(Buffer *buffer, OwnObjects *objects) {
    if (!buffer)
        return;
    if (buffer->store.size.width)
        log_at(LOG_INFO, "%s: freed", buffer->owner);
    release_backend(&buffer->store, objects);
    fills_clear(&buffer->fills);
    pthread_mutex_destroy(&buffer->lock);
    free(buffer);
}

static void fill(Buffer *buffer, Color color) {
    store_fill(&buffer->store, color);
    fills_clear(&buffer->fills);
    buffer->bounds = (Bounds){.inside = interval_of(color), .outside = interval_of(color)};
}

/* Makes `box` the area of the pending terms. Any that cover another area are applied first. */
static Outcome focus(Store *store, Resources *resources, Box box) {
    Outcome outcome = box_equals(box, store->pending.box) ? DONE : store_fold(store, resources);
    if (outcome == DONE)
        store->pending.box = box;
    return outcome;
}

static Outcome overwrite(Store *store, Resources *resources, Box box, Color color) {
    if (box_contains(box, box_of(store->size))) {
        store_fill(store, color);
        return DONE;
    }
    Outcome outcome = box_contains(box, store->pending.box) ? DONE : store_fold(store, resources);
    if (outcome == DONE)
        store->pending = pending_constant(box, color);
    return outcome;
}

/*
 * Applies the scissored clears that came before the buffer had a size (accum/fills.h). The list is
 * kept until all have been applied, since repeating some after a failure does no harm.
 */
static Outcome paint_fills(Buffer *buffer, Resources *resources) {
    for (int i = 0; i < buffer->fills.count; i++) {
        Fill item = buffer->fills.items[i];
        Box box = box_intersection(item.box, box_of(buffer->store.size));
        Outcome outcome =
            box_is_empty(box) ? DONE : overwrite(&buffer->store, resources, box, item.color);
        if (outcome != DONE)
            return outcome;
    }
    fills_clear(&buffer->fills);
    return DONE;
}

/*
 * Switches to the picked back end. If the old one holds pixels, the switch is made only where the
 * pick is `at_once` and the old back end can hand its image over.
 */
static Outcome take_up_backend(Store *store, Resources *resources, OwnObjects *objects,
                               BackendPick pick) {
    bool holds_pixels = store_holds_pixels(store);
    if (store->backend == pick.backend ||
        (holds_pixels && !(pick.at_once && store->backend->hand_over)))
        return DONE;
    Store old = *store;
    /*
     * The new back end adds the pending samples one by one, and must clamp only after the last. So
     * clamping is switched off until the image has been handed over.
     */
    old.pending.saturates = false;
    void *state = calloc(1, pick.backend->state_size);
    if (!state)
        return NO_MEMORY;
    bool saturates = store->pending.saturates;
    store->backend = pick.backend;
    store->state = state;
    log_at(LOG_INFO, "%s: using the %s back end: %s", store->owner, pick.backend->name,
           pick.reason);
    bool kept = !holds_pixels || (pick.backend->check(store, resources, store->size) == DONE &&
                                  old.backend->hand_over(&old, resources, store) == DONE);
    store->pending.saturates = saturates;
    release_backend(&old, objects);
    return kept ? DONE : NO_MEMORY;
}

static Outcome fit(Store *store, Resources *resources, Size size) {
    Outcome outcome = store->backend->check(store, resources, size);
    if (outcome != DONE || size_equals(size, store->size))
        return outcome;
    outcome = store_fold(store, resources);
    if (outcome != DONE)
        return outcome;
    log_at(LOG_INFO, "%s: emulating at %dx%d in %s", store->owner, size.width, size.height,
           store->backend->format_name ? store->backend->format_name(store, resources) : "memory");
    outcome = store->backend->resize(store, resources, size);
    if (outcome == DONE) {
        store->size = size;
        store->pending = pending_nothing(box_of(size));
    }
    return outcome;
}

static Outcome apply(Store *store, Resources *resources, const Operation *operation) {
    Box box = operation->box;
    if (operation->kind == OP_CLEAR)
        return overwrite(store, resources, box, operation->color);
    if (operation->kind == OP_RETURN) {
        Outcome outcome =
            box_contains(store->pending.box, box) ? DONE : store_fold(store, resources);
        return outcome != DONE ? outcome
                               : store->backend->give_back(store, resources, operation->colors, box,
                                                           operation->value);
    }
    precision_note_value(&store->precision, operation->value);
    Outcome outcome = operation->kind == OP_LOAD ? overwrite(store, resources, box, (Color){{0}})
                                                 : focus(store, resources, box);
    if (outcome != DONE)
        return outcome;
    if (operation->kind == OP_ADD)
        pending_add(&store->pending, operation->value);
    else if (operation->kind == OP_MULT)
        pending_multiply(&store->pending, operation->value);
    else if (operation->value != 0)
        return store->backend->add_sample(store, resources, operation->colors, operation->value);
    return DONE;
}

/*
 * Updates the bounds of the buffer's values. Under GLACCUM_OVERFLOW=clamp, an operation that may
 * have taken a value out of [-1, 1] sets `saturates` on the pending terms, and the next operation
 * begins by applying them, which clamps. A sum that provably stays in range is spared that work.
 */
static void note_range(Buffer *buffer, const Operation *operation) {
    OperationKind kind = operation->kind;
    double value = operation->value;
    bool clamps = settings()->overflow == OVERFLOW_CLAMP;
    if (!clamps && buffer->bounds.has_overflowed && kind == OP_MULT && value > 0 && value < 1)
        LOG_ONCE(LOG_INFO, "a sum that can have passed 1 is scaled down; if a trail is white and "
                           "lingers, set GLACCUM_OVERFLOW=clamp (--overflow=clamp)");
    /* A sample's colour lies between 0 and 1, so it adds between 0 and its weight. */
    double most = kind == OP_MULT ? 0 : value, least = kind == OP_ADD ? value : 0;
    Color added = kind == OP_CLEAR ? operation->color : (Color){{least, most, most, most}};
    double scale = kind == OP_MULT ? value : kind == OP_ACCUM || kind == OP_ADD;
    bounds_note(&buffer->bounds, operation->box, scale, interval_of(added),
                clamps ? 1 : VALUE_LIMIT);
    buffer->store.pending.saturates = clamps && buffer->bounds.has_overflowed;
}

static Outcome operate(Buffer *buffer, Resources *resources, OwnObjects *objects,
                       const Operation *operation) {
    if (operation->kind == OP_LOAD) {
        buffer->broken = false;
        /* A GL_LOAD of the whole buffer replaces every value, so none need survive a resize. */
        if (box_equals(operation->box, box_of(operation->size)))
            fill(buffer, (Color){{0}});
    }
    if (buffer->broken)
        return OUT_OF_USE;
    Outcome outcome = take_up_backend(&buffer->store, resources, objects, operation->pick);
    if (outcome == DONE)
        outcome = fit(&buffer->store, resources, operation->size);
    if (outcome == DONE)
        outcome = paint_fills(buffer, resources);
    if (outcome == DONE && buffer->store.pending.saturates)
        outcome = store_fold(&buffer->store, resources);
    if (outcome == DONE)
        outcome = apply(&buffer->store, resources, operation);
    if (outcome == DONE && operation->kind != OP_RETURN)
        note_range(buffer, operation);
    return outcome;
}

Outcome buffer_operate(Buffer *buffer, Resources *resources, OwnObjects *objects,
                       const Operation *operation) {
    pthread_mutex_lock(&buffer->lock);
    Outcome outcome = operate(buffer, resources, objects, operation);
    const Store *store = &buffer->store;
    bool lost = outcome == UNSUPPORTED && store_holds_pixels(store) && !store->backend->hand_over;
    /* A broken buffer does nothing, so that the program's last sample stays on the screen. */
    if (outcome == NO_MEMORY || lost) {
        fill(buffer, (Color){{0}});
        buffer->broken = true;
    }
    pthread_mutex_unlock(&buffer->lock);
    return outcome;
}

static bool note_clear(Buffer *buffer, Box scissor, Color color) {
    buffer->broken = false;
    for (int i = 0; i < 4; i++)
        precision_note_value(&buffer->store.precision, color.channel[i]);
    if (box_contains(scissor, BOX_EVERYTHING)) {
        fill(buffer, color);
        return true;
    }
    if (buffer->store.size.width)
        return false;
    bounds_note(&buffer->bounds, scissor, 0, interval_of(color), 1);
    return (!buffer->fills.count && color_equals(color, buffer->store.background)) ||
           fills_add(&buffer->fills, (Fill){scissor, color});
}

bool buffer_clear_lazily(Buffer *buffer, Box scissor, Color color) {
    pthread_mutex_lock(&buffer->lock);
    bool noted = note_clear(buffer, scissor, color);
    pthread_mutex_unlock(&buffer->lock);
    return noted;
}
