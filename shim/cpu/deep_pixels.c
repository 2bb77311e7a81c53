#include "cpu/deep_pixels.h"

#include "base/locks.h"

/*
 * The value of each byte, for channels of 1 to 8 bits. glReadPixels rounds such a channel to a
 * byte, and the tables undo that by rounding to the channel's own levels again.
 */
static float linear_tables[8][256];
static float srgb_table[256];

/* We do not link libm, so x^2.4 is computed as x^2 times the fifth root of x^2. */
static double to_power_2_4(double x) {
    double root = 1;
    for (int i = 0; i < 40; i++)
        root = (4 * root + x * x / (root * root * root * root)) / 5;
    return x * x * root;
}

static void fill_tables(void) {
    for (int byte = 0; byte < 256; byte++) {
        double value = byte / 255.0;
        srgb_table[byte] =
            (float)(value <= 0.04045 ? value / 12.92 : to_power_2_4((value + 0.055) / 1.055));
        for (int bits = 1; bits <= 8; bits++) {
            int levels = (1 << bits) - 1;
            linear_tables[bits - 1][byte] = (float)(int)(value * levels + 0.5) / (float)levels;
        }
    }
}

/*
 * OpenGL can read a buffer as any type. GLES promises only one type for each kind of buffer (GLES
 * 3.2, section 16.1.2).
 */
static DeepLayout wide_layout(const Gl *gl, const ColorBuffer *buffer) {
    if (gl_is_es(gl) && buffer->component_type == GL_SIGNED_NORMALIZED)
        return buffer->bits[0] == 8 ? (DeepLayout){GL_BYTE, .bytes = 4}
                                    : (DeepLayout){GL_SHORT, .bytes = 8};
    if (!gl_is_es(gl) || buffer->component_type != GL_UNSIGNED_NORMALIZED)
        return (DeepLayout){GL_FLOAT, .bytes = 16, .unclamped = buffer->unclamped};
    if (buffer->bits[0] == 10)
        return (DeepLayout){GL_UNSIGNED_INT_2_10_10_10_REV, .bytes = 4};
    return (DeepLayout){GL_UNSIGNED_SHORT, .bytes = 8};
}

DeepLayout deep_layout(const Gl *gl, const ColorBuffer *buffer, bool decode_srgb) {
    if (buffer->component_type != GL_UNSIGNED_NORMALIZED || buffer->bits[0] > 8 ||
        buffer->bits[3] > 8)
        return wide_layout(gl, buffer);
    static Once once;
    run_once(&once, fill_tables);
    DeepLayout layout = {GL_UNSIGNED_BYTE, .bytes = 4};
    for (int i = 0; i < 4; i++) {
        int bits = buffer->bits[i] > 0 && buffer->bits[i] < 8 ? buffer->bits[i] : 8;
        layout.tables[i] = decode_srgb && i < 3 ? srgb_table : linear_tables[bits - 1];
    }
    return layout;
}

/* NaN becomes 0, by a comparison that cannot trap in a host which has unmasked exceptions. */
static float in_unit_range(float value) {
    if (!__builtin_isgreater(value, 0.0F))
        return 0;
    return value < 1 ? value : 1;
}

static float channel_at(const DeepLayout *layout, const void *pixels, size_t pixel,
                        size_t channel) {
    size_t index = 4 * pixel + channel;
    switch (layout->type) {
    case GL_UNSIGNED_BYTE:
        return layout->tables[channel][((const uint8_t *)pixels)[index]];
    case GL_BYTE:
        return (float)((const int8_t *)pixels)[index] / INT8_MAX;
    case GL_UNSIGNED_SHORT:
        return (float)((const uint16_t *)pixels)[index] / UINT16_MAX;
    case GL_SHORT:
        return (float)((const int16_t *)pixels)[index] / INT16_MAX;
    case GL_FLOAT:
        return ((const float *)pixels)[index];
    default:
        return (float)(((const uint32_t *)pixels)[pixel] >> 10 * channel & 1023) /
               (channel < 3 ? 1023.0F : 3.0F);
    }
}

void deep_pixels_add(const DeepLayout *layout, const void *pixels, int count, float weight,
                     float *values, size_t stride) {
    for (size_t channel = 0; channel < 4; channel++, values += stride) {
        for (size_t i = 0; i < (size_t)count; i++) {
            float value = channel_at(layout, pixels, i, channel);
            values[i] += weight * (layout->unclamped ? value : in_unit_range(value));
        }
    }
}

static unsigned level_at(const float *values, size_t stride, size_t index, float gain,
                         float levels) {
    float level = in_unit_range(gain * values[index % 4 * stride + index / 4]) * levels;
    return (unsigned)(level * 2 + 1) / 2;
}

void deep_pixels_to_shorts(const float *values, size_t stride, int count, float gain,
                           uint16_t *pixels) {
    for (size_t i = 0; i < 4 * (size_t)count; i++)
        pixels[i] = (uint16_t)level_at(values, stride, i, gain, UINT16_MAX);
}

void deep_pixels_to_byte_pairs(const float *values, size_t stride, int count, float gain,
                               uint8_t *coarse, uint8_t *fine) {
    for (size_t i = 0; i < 4 * (size_t)count; i++) {
        unsigned level = level_at(values, stride, i, gain, 255 * 255);
        coarse[i] = (uint8_t)(level / 255);
        fine[i] = (uint8_t)(level % 255);
    }
}
