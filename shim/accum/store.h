/*
 * The values that pending operations build on, and the interface of the back ends that keep them.
 *
 * Nothing here uses GL: the context's resources and its colour buffers are only handed through.
 */
#ifndef GLACCUM_ACCUM_STORE_H
#define GLACCUM_ACCUM_STORE_H

#include "accum/precision.h"

#include <stddef.h>

typedef struct Resources Resources;
typedef struct OwnObjects OwnObjects;
typedef struct ColorBuffers ColorBuffers;
typedef struct Backend Backend;

typedef enum {
    DONE,
    SKIPPED,     /* nothing changed, and the cause has been reported */
    UNSUPPORTED, /* the driver refused a step of this back end, or got it wrong */
    NO_MEMORY,
    OUT_OF_USE, /* since an earlier failure */
} Outcome;

typedef struct {
    const char *owner;      /* for the log */
    const Backend *backend; /* NULL until the first glAccum */
    void *state;            /* the back end's own, zero at first */
    Size size;
    bool has_values; /* otherwise every value is the background */
    Color background;
    Precision precision;
    Pending pending;
} Store;

struct Backend {
    const char *name;
    size_t state_size;
    /* Needs no current context. */
    void (*release)(Store *store, OwnObjects *objects);
    /* Before each operation: whether it can work in this context, at this size. */
    Outcome (*check)(Store *store, Resources *resources, Size size);
    /* Nothing is pending. Keeps the values that both sizes cover; others get the background. */
    Outcome (*resize)(Store *store, Resources *resources, Size size);
    /* Replaces the values in the terms' box, as store_fold asks. */
    Outcome (*apply)(Store *store, Resources *resources, const Pending *terms);
    /* Adds the read buffer, times `weight`, inside the pending box. */
    Outcome (*add_sample)(Store *store, Resources *resources, const ColorBuffers *source,
                          double weight);
    /* Draws `gain` times the buffer. `box` is within the pending box, or nothing is pending. */
    Outcome (*give_back)(Store *store, Resources *resources, const ColorBuffers *targets, Box box,
                         double gain);
    /* Optional. Puts its image into `heir`, a copy of the store with a new back end. */
    Outcome (*hand_over)(const Store *store, Resources *resources, Store *heir);
    /* What the values are kept in, for the log. */
    const char *(*format_name)(const Store *store, const Resources *resources);
};

/* Every value becomes `color`, and nothing is pending. Costs no work. */
void store_fill(Store *store, Color color);

/* The pending terms, with the background taken into the bias where that is all that is stored. */
Pending store_terms(const Store *store);

/* Applies what is pending to the values. */
Outcome store_fold(Store *store, Resources *resources);

/* Whether the back end holds something that a new one would lack. */
static inline bool store_holds_pixels(const Store *store) {
    return store->has_values || store->pending.count;
}

#endif
