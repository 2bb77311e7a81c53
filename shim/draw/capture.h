/*
 * Copies the read buffer into a texture, resolving its samples.
 *
 * Which formats may be copied to which differs between APIs and drivers, and a window may have a
 * format that no texture can have. So there is a list of ways, the best first, and the first sample
 * of each source goes down it until the driver accepts one.
 */
#ifndef GLACCUM_DRAW_CAPTURE_H
#define GLACCUM_DRAW_CAPTURE_H

#include "draw/resources.h"

typedef struct {
    const Format *format;
    bool by_blit;
    bool flipped; /* top row first, as in a window: then the driver need not turn it over */
} CaptureWay;

typedef struct {
    ColorBuffer source;
    CaptureWay way; /* has no format until one has worked */
} Capture;

typedef enum {
    TO_BE_SAMPLED, /* a shader must see what GL would, decoded or not */
    TO_BE_READ,    /* glReadPixels gives the stored bits in any case */
} CaptureUse;

static inline bool capture_knows(const Capture *capture, const ColorBuffer *source) {
    return capture->way.format && color_buffer_equals(&capture->source, source);
}

/* Makes `*texture` one of `size`, and copies `box` into it. */
Outcome capture_read_buffer(Capture *capture, Resources *resources, const ColorBuffer *source,
                            CaptureUse use, Object **texture, Size size, Box box);

#endif
