/* The one drawing pass: it evaluates pending terms, into a texture or into the draw buffers. */
#ifndef GLACCUM_DRAW_PASS_H
#define GLACCUM_DRAW_PASS_H

#include "draw/resources.h"

/* The most copies in one pass, except on a software renderer. */
enum { GPU_COPIES = 4 };

typedef struct {
    Pending terms;       /* drawn in their box */
    Box area;            /* of the target, that the textures cover */
    const Object *store; /* read unless the scale is 0 */
    Object *const *copies;
    bool copies_flipped;
    int outputs;        /* see ColorBuffers; 0 stands for 1 */
    bool target_clamps; /* to [0, 1], so the shader need not */
} Pass;

/* Into the store itself it blends, which needs an RGBA32F store and a scale in [0, 1]. */
Outcome pass_to_texture(Resources *resources, const Pass *pass, const Object *texture);

static inline Outcome pass_to_draw_buffers(Resources *resources, const Pass *pass) {
    return pass_to_texture(resources, pass, NULL);
}

#endif
