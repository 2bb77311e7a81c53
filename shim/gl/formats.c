#include "gl/formats.h"

#include "base/attributes.h"

#include <string.h>

#define UNORM GL_UNSIGNED_NORMALIZED

const Format format_rgba16f = {GL_RGBA16F, GL_RGBA, GL_FLOAT, 8, GL_FLOAT, {16, 16, 16, 16}};
const Format format_rgba32f = {GL_RGBA32F, GL_RGBA, GL_FLOAT, 16, GL_FLOAT, {32, 32, 32, 32}};

static const Format srgba8 = {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};

/*
 * Windows are BGRA in memory, and so is a texture asked for in these words. The copy is then a
 * plain one, about six times faster on llvmpipe than one that reorders channels.
 */
static const Format bgra8 = {GL_RGBA, GL_BGRA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};
static const Format bgra8_es = {GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE, 4, UNORM, {8, 8, 8, 8}};

/* Resolving samples needs the very same format on GLES, and on GL before 4.4. */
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
    {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, 4, GL_FLOAT, {11, 11, 10, 0}},
    {GL_RG16F, GL_RG, GL_FLOAT, 4, GL_FLOAT, {16, 16, 0, 0}},
    {GL_R16F, GL_RED, GL_FLOAT, 2, GL_FLOAT, {16, 0, 0, 0}},
    {GL_RG32F, GL_RG, GL_FLOAT, 8, GL_FLOAT, {32, 32, 0, 0}},
    {GL_R32F, GL_RED, GL_FLOAT, 4, GL_FLOAT, {32, 0, 0, 0}},
};

static bool can_name(const Gl *gl, const Format *format) {
    return format->internal != GL_RGB565 || gl->can.profile == PROFILE_ES ||
           gl->can.version >= 41 || gl->api.ARB_ES2_compatibility;
}

const Format *format_for_copy(const Gl *gl, const ColorBuffer *source) {
    if (source->decode_srgb)
        return &srgba8;
    bool bytes = source->component_type == UNORM && source->bits[0] == 8;
    if (bytes && can_copy_plainly(gl, source)) {
        if (gl->can.profile != PROFILE_ES)
            return &bgra8;
        if (gl->api.EXT_texture_format_BGRA8888)
            return &bgra8_es;
    }
    for (size_t i = 0; i < COUNT_OF(exact_formats); i++) {
        const Format *format = &exact_formats[i];
        if (format->component_type == source->component_type && can_name(gl, format) &&
            memcmp(format->bits, source->bits, sizeof format->bits) == 0)
            return format;
    }
    bool halves = source->component_type == GL_FLOAT && source->bits[0] <= 16;
    return halves || !gl->can.rgba32f ? &format_rgba16f : &format_rgba32f;
}
