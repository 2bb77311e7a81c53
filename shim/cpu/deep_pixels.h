/*
 * Converts "deep" pixels, by which we mean any that are not four plain bytes: those with more or
 * fewer bits, floats, and sRGB that needs decoding.
 *
 * `values` always points into a row of floats that has one plane for each channel, with the planes
 * `stride` floats apart.
 */
#ifndef GLACCUM_CPU_DEEP_PIXELS_H
#define GLACCUM_CPU_DEEP_PIXELS_H

#include "framebuffer/color_buffers.h"

#include <stddef.h>
#include <stdint.h>

/* How glReadPixels is to deliver a buffer's pixels, and what they then mean. */
typedef struct {
    GLenum type;
    int bytes;              /* the size of a pixel */
    bool unclamped;         /* values are not to be clamped to [0, 1] */
    const float *tables[4]; /* for GL_UNSIGNED_BYTE: each channel's value for each byte */
} DeepLayout;

DeepLayout deep_layout(const Gl *gl, const ColorBuffer *buffer, bool decode_srgb);

/* Adds `weight` times each pixel to `values`, clamping the pixel first as the layout says. */
void deep_pixels_add(const DeepLayout *layout, const void *pixels, int count, float weight,
                     float *values, size_t stride);

/* Converts `gain` times the values, clamped to [0, 1], into RGBA pixels of 16 bits a channel. */
void deep_pixels_to_shorts(const float *values, size_t stride, int count, float gain,
                           uint16_t *pixels);
/*
 * Does the same, but splits each channel over two images of bytes, so that its value is (coarse +
 * fine / 255) / 255. That gives 16 bits on a driver that has only byte textures.
 */
void deep_pixels_to_byte_pairs(const float *values, size_t stride, int count, float gain,
                               uint8_t *coarse, uint8_t *fine);

#endif
