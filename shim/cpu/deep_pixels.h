/* Pixels that are not four plain bytes: more or fewer bits, floats, and sRGB. */
#ifndef GLACCUM_CPU_DEEP_PIXELS_H
#define GLACCUM_CPU_DEEP_PIXELS_H

#include "framebuffer/color_buffers.h"

#include <stddef.h>
#include <stdint.h>

/* How glReadPixels is to deliver a buffer's pixels, and what they then mean. */
typedef struct {
    GLenum type;
    int bytes;
    bool unclamped;
    const float *tables[4]; /* for GL_UNSIGNED_BYTE: each channel's value, by byte */
} DeepLayout;

DeepLayout deep_layout(const Gl *gl, const ColorBuffer *buffer, bool decode_srgb);

/* Adds `weight` times each channel, clamped as the layout says, to planes `stride` apart. */
void deep_pixels_add(const DeepLayout *layout, const void *pixels, int count, float weight,
                     float *values, size_t stride);

/* Each takes values from such planes, and clamps `gain` times them to [0, 1]. */
void deep_pixels_to_shorts(const float *values, size_t stride, int count, float gain,
                           uint16_t *pixels);
/* The value is (coarse + fine / 255) / 255: 16 bits for a driver that has only byte textures. */
void deep_pixels_to_byte_pairs(const float *values, size_t stride, int count, float gain,
                               uint8_t *coarse, uint8_t *fine);

#endif
