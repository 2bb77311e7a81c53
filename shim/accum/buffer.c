#include "accum/buffer.h"

#include "accum/fills.h"
#include "accum/store.h"
#include "accum/texture.h"
#include "base/log.h"
#include "gl/errors.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    BYTES_PER_PIXEL = 64,
    COPY_BUDGET = 256 << 20, /* bytes, for all copies of one buffer: eight at 4K */
    /* Folding costs about as much as reading this many copies, beyond the ones it reads. */
    FOLD_COST = 4,
};

struct Buffer {
    pthread_mutex_t lock; /* GLX lets two threads have one drawable current */
    char owner[48];
    Fills fills;
    Store store; /* has no size until the first glAccum */
    Pending pending;
    Object *copies[MAX_COPIES];
    CopyLayout layout;
    int copy_reads; /* by GL_RETURN, since the last fold */
    bool broken;
};

Buffer *buffer_create(const char *owner) {
    Buffer *buffer = calloc(1, sizeof *buffer);
    if (!buffer)
        return NULL;
    pthread_mutex_init(&buffer->lock, NULL);
    (void)snprintf(buffer->owner, sizeof buffer->owner, "%s", owner);
    buffer->store.owner = buffer->owner;
    buffer->pending = pending_nothing((Box){0});
    return buffer;
}

void buffer_destroy(Buffer *buffer, Pool *pool) {
    if (buffer->store.size.width)
        log_at(LOG_INFO, "%s: freed", buffer->owner);
    store_finish(&buffer->store, pool);
    for (int i = 0; i < MAX_COPIES; i++)
        pool_retire(pool, buffer->copies[i]);
    fills_clear(&buffer->fills);
    pthread_mutex_destroy(&buffer->lock);
    free(buffer);
}

static void set_pending(Buffer *buffer, Pending pending) {
    buffer->pending = pending;
    buffer->copy_reads = 0;
}

static void fill(Buffer *buffer, Color color) {
    store_fill(&buffer->store, color);
    fills_clear(&buffer->fills);
    set_pending(buffer, pending_nothing(box_of(buffer->store.size)));
}

static Pass pending_pass(const Buffer *buffer) {
    return (Pass){.terms = buffer->pending,
                  .copies = buffer->copies,
                  .copies_flipped = buffer->layout.flipped};
}

/* Applies what is pending to the store. */
static Outcome fold(Buffer *buffer, Device *device) {
    if (pending_is_nothing(&buffer->pending))
        return DONE;
    Outcome outcome = store_apply(&buffer->store, device, pending_pass(buffer));
    if (outcome == DONE)
        set_pending(buffer, pending_nothing(buffer->pending.box));
    return outcome;
}

/* Afterwards the pending terms are those of `box`. */
static Outcome focus(Buffer *buffer, Device *device, Box box) {
    Outcome outcome = box_equals(box, buffer->pending.box) ? DONE : fold(buffer, device);
    if (outcome == DONE)
        buffer->pending.box = box;
    return outcome;
}

static Outcome overwrite(Buffer *buffer, Device *device, Box box, Color color) {
    if (box_contains(box, box_of(buffer->store.size))) {
        fill(buffer, color);
        return DONE;
    }
    Outcome outcome = box_contains(box, buffer->pending.box) ? DONE : fold(buffer, device);
    if (outcome == DONE)
        set_pending(buffer, pending_constant(box, color));
    return outcome;
}

static void empty_copies(Buffer *buffer, const Device *device) {
    for (int i = 0; i < MAX_COPIES; i++)
        texture_empty(device, buffer->copies[i]);
}

static Outcome paint_fills(Buffer *buffer, Device *device) {
    Fills fills = buffer->fills;
    buffer->fills = (Fills){0};
    Outcome outcome = DONE;
    for (int i = 0; outcome == DONE && i < fills.count; i++) {
        Box box = box_intersection(fills.items[i].box, box_of(buffer->store.size));
        if (!box_is_empty(box))
            outcome = overwrite(buffer, device, box, fills.items[i].color);
    }
    fills_clear(&fills);
    return outcome;
}

/* A texture that had to give up its name may not have found memory under the new one. */
static bool lost_storage(const Buffer *buffer) {
    for (int i = 0; i < buffer->pending.count; i++) {
        if (!buffer->copies[i]->format)
            return true;
    }
    return buffer->store.in_texture && !buffer->store.texture->format;
}

static Outcome fit(Buffer *buffer, Device *device, Size size) {
    if (max_int(size.width, size.height) > device->gl->can.max_size || lost_storage(buffer))
        return NO_MEMORY;
    if (size_equals(size, buffer->store.size))
        return DONE;
    Outcome outcome = fold(buffer, device);
    if (outcome != DONE)
        return outcome;
    log_at(LOG_INFO, "%s: emulating at %dx%d in %s", buffer->owner, size.width, size.height,
           store_format_name(&buffer->store, device->gl));
    empty_copies(buffer, device);
    set_pending(buffer, pending_nothing(box_of(size)));
    outcome = store_resize(&buffer->store, device, size);
    return outcome == DONE ? paint_fills(buffer, device) : outcome;
}

static int batch_size(Size size, const Format *format) {
    long long bytes = (long long)size.width * size.height * format->bytes;
    int within_budget = (int)(COPY_BUDGET / bytes);
    int per_pixel = (BYTES_PER_PIXEL - STORE_BYTES) / format->bytes;
    return max_int(1, min_int(MAX_COPIES, min_int(within_budget, per_pixel)));
}

static Outcome accumulate(Buffer *buffer, Device *device, const Operation *operation, Box box) {
    CopyLayout layout = {format_for_copy(device->gl, &operation->source),
                         can_copy_plainly(device->gl, &operation->source)};
    bool same = layout.format == buffer->layout.format && layout.flipped == buffer->layout.flipped;
    int room = same ? batch_size(operation->size, layout.format) : 1;

    Outcome outcome = focus(buffer, device, box);
    if (outcome == DONE && buffer->pending.count >= room)
        outcome = fold(buffer, device);
    if (outcome != DONE)
        return outcome;
    if (!same)
        empty_copies(buffer, device);
    buffer->layout = layout;

    Object **copy = &buffer->copies[buffer->pending.count];
    if (!texture_ensure(device, copy, layout.format, operation->size) ||
        !texture_capture(device, *copy, layout.flipped, box))
        return NO_MEMORY;
    pending_add_copy(&buffer->pending, operation->value);
    return DONE;
}

/* Reading the copies directly saves a pass, until returns have read the same ones too often. */
static Outcome give_back(Buffer *buffer, Device *device, const Operation *operation, Box box) {
    bool rereads = buffer->copy_reads && buffer->copy_reads + buffer->pending.count > FOLD_COST;
    if (rereads || !box_contains(buffer->pending.box, box)) {
        Outcome outcome = fold(buffer, device);
        if (outcome != DONE)
            return outcome;
    }
    buffer->copy_reads += buffer->pending.count;
    Pass pass = pending_pass(buffer);
    store_supply(&buffer->store, &pass);
    pending_multiply(&pass.terms, operation->value);
    pass.terms.box = box;
    return pass_to_draw_buffers(device, &pass, operation->outputs);
}

static Outcome apply(Buffer *buffer, Device *device, const Operation *operation, Box box) {
    if (operation->op == GL_RETURN)
        return give_back(buffer, device, operation, box);
    precision_note_value(&buffer->store.precision, operation->value);
    Outcome outcome = operation->op == GL_LOAD ? overwrite(buffer, device, box, (Color){{0}})
                                               : focus(buffer, device, box);
    if (outcome != DONE)
        return outcome;
    if (operation->op == GL_ADD)
        pending_add(&buffer->pending, operation->value);
    else if (operation->op == GL_MULT)
        pending_multiply(&buffer->pending, operation->value);
    else if (operation->value != 0)
        return accumulate(buffer, device, operation, box);
    return DONE;
}

/* A broken buffer does nothing, so that the program's last sample stays on the screen. */
static void settle(Buffer *buffer, Device *device, Size size, Outcome outcome) {
    if (outcome == DONE || outcome == SKIPPED)
        return;
    if (outcome == NO_MEMORY) {
        WARN_ONCE("%s: the driver has no memory, or no float texture, for %dx%d pixels (its limit "
                  "is %d a side); the accumulation buffer is out of use until its next clear or "
                  "GL_LOAD",
                  buffer->owner, size.width, size.height, device->gl->can.max_size);
        gl_raise(device->gl, GL_OUT_OF_MEMORY);
    }
    fill(buffer, (Color){{0}});
    buffer->broken = true;
}

void buffer_operate(Buffer *buffer, Device *device, const Operation *operation) {
    Box box = box_intersection(operation->scissor, box_of(operation->size));
    if (box_is_empty(box))
        return;
    pthread_mutex_lock(&buffer->lock);
    if (operation->op == GL_LOAD) {
        buffer->broken = false;
        if (box_equals(box, box_of(operation->size))) /* nothing need survive a resize */
            fill(buffer, (Color){{0}});
    }
    if (!buffer->broken) {
        Outcome outcome = fit(buffer, device, operation->size);
        if (outcome == DONE)
            outcome = apply(buffer, device, operation, box);
        settle(buffer, device, operation->size, outcome);
    }
    pthread_mutex_unlock(&buffer->lock);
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
    return (!buffer->fills.count && color_equals(color, buffer->store.background)) ||
           fills_add(&buffer->fills, (Fill){scissor, color});
}

bool buffer_clear_lazily(Buffer *buffer, Box scissor, Color color) {
    if (box_is_empty(scissor))
        return true;
    pthread_mutex_lock(&buffer->lock);
    bool noted = note_clear(buffer, scissor, color);
    pthread_mutex_unlock(&buffer->lock);
    return noted;
}

void buffer_clear(Buffer *buffer, Device *device, Size size, Box scissor, Color color) {
    Box box = box_intersection(scissor, box_of(size));
    if (box_is_empty(box))
        return;
    pthread_mutex_lock(&buffer->lock);
    Outcome outcome = fit(buffer, device, size);
    if (outcome == DONE)
        outcome = overwrite(buffer, device, box, color);
    settle(buffer, device, size, outcome);
    pthread_mutex_unlock(&buffer->lock);
}
