/*
 * Keeps the values of a store (accum/store.h) in a float texture: RGBA16F at first, and RGBA32F
 * once rounding errors would show.
 */
#ifndef GLACCUM_SHADER_FLOAT_STORE_H
#define GLACCUM_SHADER_FLOAT_STORE_H

#include "draw/self_test.h"

typedef struct {
    /*
     * `texture` holds the values. A pass that cannot update them by blending reads `texture` and
     * writes `spare`. Except on a software renderer, the two together never take more than 24 bytes
     * a pixel.
     */
    Object *texture, *spare;
} FloatStore;

/* Returns the format that the texture must have for the next write. */
const Format *float_store_format(const Store *store, const Resources *resources);

/* Replaces the values inside the box of the pass's terms with what the pass computes. */
Outcome float_store_apply(FloatStore *floats, Store *store, Resources *resources, Pass pass);

/* Changes the size, and keeps the values that both sizes cover. A failure changes nothing. */
Outcome float_store_resize(FloatStore *floats, const Store *store, Resources *resources, Size size);

#endif
