/* The one drawing pass: it evaluates pending terms, into a store or into the draw buffers. */
#ifndef GLACCUM_ACCUM_PASS_H
#define GLACCUM_ACCUM_PASS_H

#include "accum/device.h"

typedef enum {
    DONE,
    SKIPPED,   /* nothing changed, and a warning said why */
    NO_SHADER, /* a warning said why */
    NO_MEMORY,
} Outcome;

typedef struct {
    Pending terms;       /* drawn in their box */
    Size size;           /* of the textures */
    const Object *store; /* read unless the scale is 0 */
    Object *const *copies;
    bool copies_flipped;
} Pass;

/* Into the store itself it blends, which needs an RGBA32F store and a scale in [0, 1]. */
Outcome pass_to_texture(Device *device, const Pass *pass, const Object *texture);
Outcome pass_to_draw_buffers(Device *device, const Pass *pass, int outputs);

#endif
