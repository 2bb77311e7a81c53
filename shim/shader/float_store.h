/* A store's values in a float texture: RGBA16F, or RGBA32F once rounding would show. */
#ifndef GLACCUM_SHADER_FLOAT_STORE_H
#define GLACCUM_SHADER_FLOAT_STORE_H

#include "draw/self_test.h"

typedef struct {
    /* Where it cannot blend, a pass reads the one and writes the other. */
    Object *texture, *spare;
    bool single_refused; /* the driver would not give RGBA32F at this size */
} FloatStore;

/* The most that both textures take together, for each pixel. */
enum { FLOAT_STORE_BYTES = 32 };

void float_store_retire(FloatStore *floats, OwnObjects *objects);

/* Tests every path now. Otherwise each is tested just before its first use. */
Outcome float_store_test_all(Resources *resources);

/* Whether the next write would be to RGBA32F. */
bool float_store_gets_single(const FloatStore *floats, const Store *store,
                             const Resources *resources);

/* Replaces the values in the terms' box with what the pass computes from them. */
Outcome float_store_apply(FloatStore *floats, Store *store, Resources *resources, Pass pass);

Outcome float_store_resize(FloatStore *floats, Store *store, Resources *resources, Size size);

#endif
