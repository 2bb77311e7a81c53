/*
 * Copies the read buffer into a texture, resolving it if it is multisampled.
 *
 * Which formats may be copied to which differs between APIs and drivers, and a window may have a
 * format that no texture can have. So there is a list of ways to copy, the best first. The first
 * copy from each kind of source tries them in turn until the driver accepts one.
 */
#ifndef GLACCUM_DRAW_CAPTURE_H
#define GLACCUM_DRAW_CAPTURE_H

#include "draw/resources.h"

typedef struct {
    const Format *format;
    bool by_blit;
    bool flipped; /* top row first, as in a window, so the driver need not turn the image over */
} CaptureWay;

typedef struct {
    ColorBuffer source;
    CaptureWay way; /* its format is NULL until a way has worked */
} Capture;

typedef enum {
    TO_BE_SAMPLED, /* for a shader, which must get sRGB decoded only where GL would decode it */
    TO_BE_READ,    /* for glReadPixels, which gives the stored bits, sRGB texture or not */
} CaptureUse;

static inline bool capture_knows(const Capture *capture, const ColorBuffer *source) {
    return capture->way.format && color_buffer_equals(&capture->source, source);
}

/* Makes `*texture` a texture of `size`, and copies `box` of the read buffer into it. */
Outcome capture_read_buffer(Capture *capture, Resources *resources, const ColorBuffer *source,
                            CaptureUse use, Object **texture, Size size, Box box);

#endif
