#include "framebuffer/formats.h"

#include "base/attributes.h"

#include <string.h>

#define GL_BGRA8_EXT 0x93A1
#define UNORM GL_UNSIGNED_NORMALIZED
#define SNORM GL_SIGNED_NORMALIZED

const Format format_rgba16f = {GL_RGBA16F, GL_RGBA, GL_FLOAT, 8, GL_FLOAT, {16, 16, 16, 16}};
const Format format_rgba32f = {GL_RGBA32F, GL_RGBA, GL_FLOAT, 16, GL_FLOAT, {32, 32, 32, 32}};

const Format format_srgba8 = {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};

/*
 * Windows are BGRA in memory, and so is a texture that is allocated with these arguments. A copy
 * from one to the other is then a plain one, about six times faster on llvmpipe than one that
 * reorders channels.
 */
static const Format bgra8 = {GL_RGBA, GL_BGRA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};
static const Format bgra8_es = {GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};
/* Mesa 25 resolves a GL_BGRA8_EXT renderbuffer only into a texture of that same sized format. */
const Format format_sized_bgra8 = {GL_BGRA8_EXT, GL_BGRA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};
static const Format rgba8_es2 = {GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};

/* On GLES, and on GL before 4.4, samples can be resolved only into a buffer of the same format. */
static const Format exact_formats[] = {
    {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}},
    {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 0}},
    {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, 2, UNORM, {8, 8, 0, 0}},
    {GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1, UNORM, {8, 0, 0, 0}},
    {GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2, UNORM, {5, 6, 5, 0}},
    {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 2, UNORM, {5, 5, 5, 1}},
    {GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 2, UNORM, {4, 4, 4, 4}},
    {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 4, UNORM, {10, 10, 10, 2}},
    {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, 8, UNORM, {16, 16, 16, 16}},
    {GL_RG16, GL_RG, GL_UNSIGNED_SHORT, 4, UNORM, {16, 16, 0, 0}},
    {GL_R16, GL_RED, GL_UNSIGNED_SHORT, 2, UNORM, {16, 0, 0, 0}},
    {GL_RGBA8_SNORM, GL_RGBA, GL_BYTE, 4, SNORM, {8, 8, 8, 8}},
    {GL_RG8_SNORM, GL_RG, GL_BYTE, 2, SNORM, {8, 8, 0, 0}},
    {GL_R8_SNORM, GL_RED, GL_BYTE, 1, SNORM, {8, 0, 0, 0}},
    {GL_RGBA16_SNORM, GL_RGBA, GL_SHORT, 8, SNORM, {16, 16, 16, 16}},
    {GL_RG16_SNORM, GL_RG, GL_SHORT, 4, SNORM, {16, 16, 0, 0}},
    {GL_R16_SNORM, GL_RED, GL_SHORT, 2, SNORM, {16, 0, 0, 0}},
    {GL_RGB16F, GL_RGB, GL_FLOAT, 8, GL_FLOAT, {16, 16, 16, 0}},
    {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, 4, GL_FLOAT, {11, 11, 10, 0}},
    {GL_RG16F, GL_RG, GL_FLOAT, 4, GL_FLOAT, {16, 16, 0, 0}},
    {GL_R16F, GL_RED, GL_FLOAT, 2, GL_FLOAT, {16, 0, 0, 0}},
    {GL_RG32F, GL_RG, GL_FLOAT, 8, GL_FLOAT, {32, 32, 0, 0}},
    {GL_R32F, GL_RED, GL_FLOAT, 4, GL_FLOAT, {32, 0, 0, 0}},
};

const Format *format_of_bytes(const Gl *gl, bool blue_first) {
    if (!blue_first)
        return gl_is_es2(gl) ? &rgba8_es2 : &exact_formats[0];
    if (gl_is_es(gl))
        return gl->api.EXT_texture_format_BGRA8888 ? &bgra8_es : NULL;
    return &bgra8;
}

const Format *format_exactly_like(const Gl *gl, const ColorBuffer *source) {
    for (size_t i = 0; !gl_is_es2(gl) && i < COUNT_OF(exact_formats); i++) {
        const Format *format = &exact_formats[i];
        if (format->component_type == source->component_type &&
            memcmp(format->bits, source->bits, sizeof format->bits) == 0)
            return format;
    }
    return NULL;
}

const Format *format_at_least_like(const Gl *gl, const ColorBuffer *source) {
    if (color_buffer_holds_bytes(source) || gl_is_es2(gl))
        return format_of_bytes(gl, false);
    /* GLES copies from fixed-point buffers into fixed-point textures only. */
    if (source->component_type == UNORM && source->bits[0] == 10)
        return format_exactly_like(gl, &(ColorBuffer){{10, 10, 10, 2}, .component_type = UNORM});
    bool halves = source->component_type == GL_FLOAT && source->bits[0] <= 16;
    return halves || !gl->can.rgba32f ? &format_rgba16f : &format_rgba32f;
}
