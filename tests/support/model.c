#include "model.h"

#include <math.h>
#include <string.h>

static int pixel_count(const Model *model) {
    return model->canvas->wish.width * model->canvas->wish.height;
}

static void call_gl_accum(GLenum op, GLfloat value) {
    glAccum(op, value);
}

Model model_new(Canvas *canvas) {
    Model model = {.canvas = canvas, .mask = {true, true, true, true}, .accum = call_gl_accum};
    const char *overflow = getenv("GLACCUM_OVERFLOW");
    model.saturates = overflow && !strcmp(overflow, "clamp");
    model.values = calloc(pixel_count(&model), sizeof *model.values);
    return model;
}

void model_free(Model *model) {
    model_no_scissor(model);
    model_mask(model, true, true, true, true);
    free(model->values);
}

static void apply_scissor_and_mask(const Model *model) {
    (model->scissor_on ? glEnable : glDisable)(GL_SCISSOR_TEST);
    glScissor(model->scissor[0], model->scissor[1], model->scissor[2], model->scissor[3]);
    glColorMask(model->mask[0], model->mask[1], model->mask[2], model->mask[3]);
}

void model_scissor(Model *model, int x, int y, int width, int height) {
    model->scissor_on = true;
    model->scissor[0] = x;
    model->scissor[1] = y;
    model->scissor[2] = width;
    model->scissor[3] = height;
    apply_scissor_and_mask(model);
}

void model_no_scissor(Model *model) {
    model->scissor_on = false;
    apply_scissor_and_mask(model);
}

void model_mask(Model *model, bool red, bool green, bool blue, bool alpha) {
    model->mask[0] = red;
    model->mask[1] = green;
    model->mask[2] = blue;
    model->mask[3] = alpha;
    apply_scissor_and_mask(model);
}

void model_paint(Model *model) {
    glDisable(GL_SCISSOR_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    /* Past both ends, so that 0 and 1 occur, and float buffers hold what must be clamped. */
    canvas_paint_range(model->canvas, ++model->seed, -0.1F, 1.1F);
    apply_scissor_and_mask(model);
}

static bool in_scissor(const Model *model, int index) {
    long long x = index % model->canvas->wish.width - (long long)model->scissor[0];
    long long y = index / model->canvas->wish.width - (long long)model->scissor[1];
    return !model->scissor_on ||
           (x >= 0 && y >= 0 && x < model->scissor[2] && y < model->scissor[3]);
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static double decode_srgb(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double encode_srgb(double value) {
    return value < 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

void model_clear(Model *model, float red, float green, float blue, float alpha) {
    glClearAccum(red, green, blue, alpha);
    glClear(GL_ACCUM_BUFFER_BIT);
    Pixel value = {
        {clamp(red, -1, 1), clamp(green, -1, 1), clamp(blue, -1, 1), clamp(alpha, -1, 1)}};
    for (int i = 0; i < pixel_count(model); i++) {
        if (in_scissor(model, i))
            model->values[i] = value;
    }
}

/* 1/255, or one step of a coarser buffer. */
static double tolerance(const Model *model, int channel) {
    int bits = channels_of(model->canvas->wish).bits[channel];
    return bits && bits < 8 ? 1.0 / ((1 << bits) - 1) : 1.0 / 255;
}

static void check_return(const Model *model, const Pixel *before, double gain) {
    Pixel *after = canvas_read(model->canvas);
    for (int i = 0; i < pixel_count(model) * 4; i++) {
        int c = i % 4;
        bool written =
            in_scissor(model, i / 4) && model->mask[c] && channels_of(model->canvas->wish).bits[c];
        double expected = before[i / 4].channel[c];
        if (written) {
            expected = clamp(gain * model->values[i / 4].channel[c], 0, 1);
            expected = model->srgb && c < 3 ? encode_srgb(expected) : expected;
        }
        double found = after[i / 4].channel[c];
        if (!(fabs(found - expected) <= (written ? tolerance(model, c) : 0))) {
            int width = model->canvas->wish.width;
            fail_msg("after paint %d, pixel (%d, %d) channel %d is %.3f/255, not %.3f/255",
                     model->seed, i / 4 % width, i / 4 / width, c, found * 255, expected * 255);
        }
    }
    free(after);
}

static void update(Model *model, GLenum op, double value, const Pixel *colors) {
    for (int i = 0; i < pixel_count(model) * 4; i++) {
        if (!in_scissor(model, i / 4))
            continue;
        double *stored = &model->values[i / 4].channel[i % 4];
        double color = clamp(colors[i / 4].channel[i % 4], 0, 1);
        color = model->srgb && i % 4 < 3 ? decode_srgb(color) : color;
        if (op == GL_LOAD)
            *stored = value * color;
        else if (op == GL_ACCUM)
            *stored += value * color;
        else if (op == GL_ADD)
            *stored += value;
        else
            *stored *= value;
        if (model->saturates)
            *stored = clamp(*stored, -1, 1);
    }
}

void model_accum(Model *model, GLenum op, float value) {
    Pixel *colors = canvas_read(model->canvas);
    model->accum(op, value);
    assert_no_gl_error();
    if (op == GL_RETURN)
        check_return(model, colors, value);
    else
        update(model, op, value, colors);
    free(colors);
}

void model_sample(Model *model, float weight) {
    model_paint(model);
    model_accum(model, GL_ACCUM, weight);
}

void model_verify(Model *model, float gain) {
    model_no_scissor(model);
    model_mask(model, true, true, true, true);
    model_paint(model);
    model_accum(model, GL_RETURN, gain);
}

void model_random_scissor(Model *model, Random *random) {
    int width = model->canvas->wish.width;
    int height = model->canvas->wish.height;
    int x = random_int(random, -4, width);
    int y = random_int(random, -4, height);
    int kind = random_int(random, 0, 9);
    if (kind < 3)
        model_no_scissor(model);
    else if (kind == 3)
        model_scissor(model, x, y, 0, height);
    else if (kind == 4)
        model_scissor(model, -2, -3, width + 9, height + 9);
    else if (kind == 5)
        model_scissor(model, x, y, INT32_MAX / 2, INT32_MAX / 2);
    else
        model_scissor(model, x / 2, y / 2, random_int(random, 1, width),
                      random_int(random, 1, height));
}

static float draw_value(Random *random, double high, bool negatives) {
    if (random_chance(random, 0.06))
        return (float)random_int(random, 0, 1);
    return (float)random_real(random, negatives ? -high / 2 : 0, high);
}

static void random_step(Model *model, Random *random, bool negatives) {
    int kind = random_int(random, 0, 99);
    if (kind < 42) {
        model_sample(model, draw_value(random, 0.15, negatives));
    } else if (kind < 46) {
        model_paint(model);
        model_accum(model, GL_LOAD, draw_value(random, 0.8, negatives));
    } else if (kind < 53) {
        model_accum(model, GL_ADD, draw_value(random, 0.2, negatives));
    } else if (kind < 63) {
        model_accum(model, GL_MULT, draw_value(random, 1.1, negatives));
    } else if (kind < 67) {
        float value[4];
        for (int i = 0; i < 4; i++)
            value[i] = draw_value(random, negatives ? 2.5 : 0.3, negatives);
        model_clear(model, value[0], value[1], value[2], value[3]);
    } else if (kind < 77) {
        model_random_scissor(model, random);
    } else if (kind < 82) {
        int bits = random_int(random, 0, 15);
        model_mask(model, bits & 1, bits & 2, bits & 4, bits & 8);
    } else {
        model_accum(model, GL_RETURN, draw_value(random, 2, negatives));
    }
}

void model_run_random(Model *model, Random *random, int steps, bool negatives) {
    for (int i = 0; i < steps; i++)
        random_step(model, random, negatives);
    model_verify(model, 0.5F);
    model_verify(model, -0.5F);
}
