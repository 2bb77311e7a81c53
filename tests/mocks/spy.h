/*
 * A preload that sits between the library and the driver: it counts, and it injects faults. It
 * wraps what GetProcAddress hands out, so it sees the library's calls and not a linked test's.
 */
#ifndef TESTS_SPY_H
#define TESTS_SPY_H

#include <stdbool.h>

typedef struct {
    int objects_made; /* textures, framebuffers, programs, vertex arrays, buffers */
    int textures, framebuffers, programs; /* made and not deleted */
    int refusals, allocations, single_float_allocations, half_float_allocations;
    int compiles, links, stalls, draws;
    long long texture_bytes, peak_texture_bytes;

    bool fail_allocations, fail_single_float, fail_compiles, lose_context;
    bool fail_half_float;
    bool dirty_textures;       /* a new one of bytes holds rubbish, as on a GPU it may */
    int most_copies;           /* byte textures that may have storage at once; 0 for any number */
    long long texture_budget;  /* bytes; 0 for any number */
    unsigned allocation_error; /* 0 for GL_OUT_OF_MEMORY */
    bool ignore_float_blending, lose_blits;
    bool half_blend_constant, half_weights, half_scale, half_bias, half_rgba32f;
    bool refuse_unnamed_reads; /* in any format but GL_RGBA and the implementation's own */
    int lose_draws_of_bits;    /* 8, 16 and 32, or-ed: into targets with such channels */
    const char *renderer;      /* NULL for SPY_RENDERER, or the driver's own name */
    int largest_texture;       /* 0 for the driver's own limit */
} Spy;

#ifndef SPY_ITSELF
#include "../support/platform.h"

#include <dlfcn.h>

static inline Spy *the_spy(void) {
    Spy *spy = dlsym(RTLD_DEFAULT, "spy");
    assert_non_null(spy);
    return spy;
}

static inline Spy *fresh_spy(void) {
    Spy *spy = the_spy();
    void (*reset)(void) = (void (*)(void))dlsym(RTLD_DEFAULT, "spy_reset");
    reset();
    return spy;
}
#endif

#endif
