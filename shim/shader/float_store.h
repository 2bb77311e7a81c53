/* A store's values in a float texture: RGBA16F, or RGBA32F once rounding would show. */
#ifndef GLACCUM_SHADER_FLOAT_STORE_H
#define GLACCUM_SHADER_FLOAT_STORE_H

#include "draw/self_test.h"

typedef struct {
    /* Where it cannot blend, a pass reads the one and writes the other. */
    /* Except on a software renderer, the two never take more than 24 bytes a pixel. */
    Object *texture, *spare;
} FloatStore;

/* What the next write would be to. */
const Format *float_store_format(const Store *store, const Resources *resources);

/* Replaces the values in the terms' box with what the pass computes from them. */
Outcome float_store_apply(FloatStore *floats, Store *store, Resources *resources, Pass pass);

/* Keeps the values that both sizes cover. After a failure nothing has changed. */
Outcome float_store_resize(FloatStore *floats, const Store *store, Resources *resources, Size size);

#endif
