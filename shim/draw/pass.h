/*
 * A pass draws one quad, whose shader evaluates a set of pending terms, into a texture or into the
 * draw buffers. accum/pending.h explains the terms, and the store and the copies that they read.
 */
#ifndef GLACCUM_DRAW_PASS_H
#define GLACCUM_DRAW_PASS_H

#include "draw/resources.h"

/* The most copies that one pass reads on a GPU. A software renderer takes up to MAX_COPIES. */
enum { GPU_COPIES = 4 };

typedef struct {
    Pending terms;       /* what to draw, and in which box of the target */
    Box area;            /* the area of the target that the textures correspond to */
    const Object *store; /* the texture of stored values; not read if the scale is 0 */
    Object *const *copies;
    bool copies_flipped; /* the copies have their top row first */
    int outputs;         /* how many outputs the shader needs; 0 stands for 1 */
    bool target_clamps;  /* the target itself clamps to [0, 1], so the shader need not */
} Pass;

/*
 * Draws the pass into `texture`. If that is the pass's own `store` and the scale is not 0, the old
 * values are brought in by blending, which needs an RGBA32F texture and a scale in [0, 1].
 */
Outcome pass_to_texture(Resources *resources, const Pass *pass, const Object *texture);

static inline Outcome pass_to_draw_buffers(Resources *resources, const Pass *pass) {
    return pass_to_texture(resources, pass, NULL);
}

#endif
