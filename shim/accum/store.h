/*
 * The store, and the interface of the back ends that keep its pixels.
 *
 * The store is the image that an accumulation buffer's pending terms (accum/pending.h) build on. To
 * fold is to apply those terms to the stored values, after which nothing is pending. A sample is
 * the image that one GL_LOAD or GL_ACCUM takes from the read buffer.
 *
 * Nothing here uses GL: the context's resources and its colour buffers are only passed through to
 * the back end.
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
    OUT_OF_USE, /* the buffer has been out of use since an earlier failure */
} Outcome;

typedef struct {
    const char *owner;      /* names the drawable or framebuffer in the log */
    const Backend *backend; /* NULL until the first glAccum */
    void *state;            /* the back end's private data, all zero at first */
    Size size;
    bool has_values; /* the back end holds stored values; if not, they all equal `background` */
    Color background;
    Precision precision;
    Pending pending;
} Store;

struct Backend {
    const char *name;
    size_t state_size;
    /* Frees what the back end holds for this store. Needs no current context. */
    void (*release)(Store *store, OwnObjects *objects);
    /* Called before each operation, to ask if the back end works in this context, at this size. */
    Outcome (*check)(Store *store, Resources *resources, Size size);
    /*
     * Called only while nothing is pending. Keeps the values that both sizes cover, and gives the
     * others the background colour.
     */
    Outcome (*resize)(Store *store, Resources *resources, Size size);
    /* Replaces the stored values inside the box of `terms` with the result of those terms. */
    Outcome (*apply)(Store *store, Resources *resources, const Pending *terms);
    /* Adds a sample of the read buffer, times `weight`, inside the box of the pending terms. */
    Outcome (*add_sample)(Store *store, Resources *resources, const ColorBuffers *source,
                          double weight);
    /*
     * Does GL_RETURN: draws `gain` times the buffer into `targets`. Either `box` lies within the
     * box of the pending terms, or nothing is pending.
     */
    Outcome (*give_back)(Store *store, Resources *resources, const ColorBuffers *targets, Box box,
                         double gain);
    /*
     * Moves the image to another back end; NULL if this back end cannot. `heir` is a copy of
     * `store` that already has the new back end, and is to receive the image.
     */
    Outcome (*hand_over)(const Store *store, Resources *resources, Store *heir);
    /* Names the texture format that holds the values, for the log; NULL if they are in memory. */
    const char *(*format_name)(const Store *store, const Resources *resources);
};

/* Sets every value to `color` and drops the pending terms, without touching a pixel. */
void store_fill(Store *store, Color color);

/*
 * Returns the pending terms. If the store holds only its background colour, that colour is moved
 * into their bias, so that they need no stored values.
 */
Pending store_terms(const Store *store);

/* Applies the pending terms to the stored values. */
Outcome store_fold(Store *store, Resources *resources);

/* Whether the back end holds stored values or samples, which a new back end would lack. */
static inline bool store_holds_pixels(const Store *store) {
    return store->has_values || store->pending.count;
}

#endif
