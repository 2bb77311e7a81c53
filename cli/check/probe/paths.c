#include "paths.h"

#include "base/attributes.h"

static void add_pictures(Trial *trial, unsigned count, GLenum first_op, GLfloat weight) {
    for (unsigned i = 0; i < count; i++) {
        trial_draw_picture(trial, i);
        trial_accum(trial, i ? GL_ACCUM : first_op, weight);
    }
}

/* Over another picture, so that a return that writes nothing shows. */
static void show(Trial *trial, GLfloat scale) {
    trial_fill(trial, WHOLE_SURFACE, (const GLubyte[]){255, 3, 251, 7});
    trial_accum(trial, GL_RETURN, scale);
}

/* More samples than one batch holds, so that the float store is tried too. */
static void average(Trial *trial) {
    add_pictures(trial, 10, GL_LOAD, 0.1F);
    show(trial, 1);
}

static void clear(Trial *trial) {
    trial_clear_accum(trial, (const GLfloat[]){0.2F, 0.4F, -0.2F, 0.6F});
    show(trial, 1);
    add_pictures(trial, 1, GL_ACCUM, 0.4F);
    show(trial, 1);
}

static void add(Trial *trial) {
    add_pictures(trial, 1, GL_LOAD, 0.5F);
    trial_accum(trial, GL_ADD, 0.3F);
    show(trial, 1);
}

static void multiply(Trial *trial) {
    add_pictures(trial, 1, GL_LOAD, 1);
    trial_accum(trial, GL_MULT, 0.6F);
    show(trial, 1);
}

static void negative_weights(Trial *trial) {
    add_pictures(trial, 1, GL_LOAD, -0.9F);
    show(trial, -1);
    trial_draw_picture(trial, 2);
    trial_accum(trial, GL_ACCUM, 1);
    show(trial, 2);
}

/* Returning the same sum again and again is a fade; the last is past white. */
static void scaled_returns(Trial *trial) {
    add_pictures(trial, 2, GL_LOAD, 0.125F);
    for (int scale = 1; scale <= 8; scale *= 2)
        show(trial, (GLfloat)scale);
}

static void scissor(Trial *trial) {
    add_pictures(trial, 1, GL_LOAD, 0.5F);
    trial_scissor(trial, (Area){3, 1, 9, 7});
    add_pictures(trial, 2, GL_ACCUM, 0.2F);
    trial_scissor(trial, (Area){8, 4, 10, 8});
    trial_accum(trial, GL_MULT, 0.5F);
    trial_accum(trial, GL_ADD, 0.25F);
    trial_scissor(trial, (Area){0, 9, 5, 3});
    trial_clear_accum(trial, (const GLfloat[]){0.8F, 0.2F, 0.4F, 0.6F});
    trial_scissor(trial, (Area){14, 0, 4, 3});
    add_pictures(trial, 1, GL_LOAD, 1);
    trial_scissor(trial, (Area){2, 2, 15, 9});
    show(trial, 1);
    trial_scissor(trial, WHOLE_SURFACE);
    show(trial, 1);
}

/* Only GL_RETURN heeds the mask. */
static void masks(Trial *trial) {
    static const unsigned halves[] = {RED | ALPHA, GREEN | BLUE};
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        trial_draw_picture(trial, 1);
        trial_mask(trial, ALL_CHANNELS & ~halves[i]);
        trial_accum(trial, GL_LOAD, 0.5F);
        trial_mask(trial, halves[i]);
        trial_accum(trial, GL_RETURN, 1);
        trial_mask(trial, ALL_CHANNELS);
    }
}

/* More samples than a 16-bit sum of bytes can hold. */
static void long_sum(Trial *trial) {
    enum { SAMPLES = 320 };
    add_pictures(trial, SAMPLES, GL_LOAD, 1.0F / SAMPLES);
    show(trial, 1);
}

static void trail(Trial *trial) {
    add_pictures(trial, 1, GL_LOAD, 1);
    for (unsigned frame = 1; frame <= 64; frame++) {
        trial_draw_picture(trial, frame / 16);
        trial_accum(trial, GL_MULT, 0.95F);
        trial_accum(trial, GL_ACCUM, 0.05F);
        trial_accum(trial, GL_RETURN, 1);
    }
}

/* What depends on the target: reading it, and writing all or part of it. */
static void read_and_write(Trial *trial) {
    average(trial);
    trial_scissor(trial, (Area){2, 3, 14, 8});
    trial_mask(trial, GREEN | ALPHA);
    trial_accum(trial, GL_RETURN, 0.5F);
}

/* Short, since a software renderer takes long over each call. */
static void large_average(Trial *trial) {
    add_pictures(trial, 2, GL_LOAD, 0.5F);
    trial_scissor(trial, (Area){2, 3, 17, 10});
    show(trial, 1);
}

const Path paths[] = {
    {"average", average, TARGET_SURFACE, false},
    {"clear", clear, TARGET_SURFACE, false},
    {"add", add, TARGET_SURFACE, false},
    {"multiply", multiply, TARGET_SURFACE, false},
    {"negative weights", negative_weights, TARGET_SURFACE, false},
    {"scaled returns", scaled_returns, TARGET_SURFACE, false},
    {"scissor", scissor, TARGET_SURFACE, false},
    {"colour masks", masks, TARGET_SURFACE, false},
    {"long sum", long_sum, TARGET_SURFACE, true},
    {"trail", trail, TARGET_SURFACE, true},
    {"framebuffer object", read_and_write, TARGET_FRAMEBUFFER, false},
    {"multisampled framebuffer object", read_and_write, TARGET_MULTISAMPLED_FRAMEBUFFER, false},
    {"sRGB framebuffer object", read_and_write, TARGET_SRGB_FRAMEBUFFER, false},
    {"1920x1080", large_average, TARGET_LARGE_FRAMEBUFFER, false},
    {"surface without alpha", read_and_write, TARGET_SURFACE_WITHOUT_ALPHA, false},
    {"multisampled surface", read_and_write, TARGET_MULTISAMPLED_SURFACE, false},
    {"window", read_and_write, TARGET_WINDOW, false},
    {"window without alpha", read_and_write, TARGET_WINDOW_WITHOUT_ALPHA, false},
};
const size_t path_count = COUNT_OF(paths);

/* Black and white would hide Mesa's fault: it decodes sRGB even with GL_FRAMEBUFFER_SRGB off.
 * GL leaves a sum past 1 undefined, but the library replaces a buffer in which it is not white. */
static void grey_then_overflow(Trial *trial) {
    trial_fill(trial, WHOLE_SURFACE, (const GLubyte[]){128, 128, 128, 128});
    trial_accum(trial, GL_LOAD, 0.5F);
    trial_accum(trial, GL_RETURN, 1);
    average(trial);
    trial_fill(trial, WHOLE_SURFACE, (const GLubyte[]){255, 255, 255, 255});
    trial_accum(trial, GL_LOAD, 0.6F);
    trial_accum(trial, GL_ACCUM, 0.6F);
    trial_accum(trial, GL_RETURN, 1);
}

const Path native_path = {"mid grey, then a sum past 1", grey_then_overflow, TARGET_SURFACE, false};
