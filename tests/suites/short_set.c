/*
 * A little of everything, for drivers that are too slow for the other suites, or that draw nothing.
 * Those come with mocks/blind_driver.c, whose counts are checked in place of the pixels.
 */
#include "../mocks/blind_driver.h"
#include "../support/suite.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* The tests share a context, so that an emulated processor compiles each shader once. */
static Canvas canvas;

static void give_back(Model *model, float gain) {
    BlindDriver *seen = dlsym(RTLD_DEFAULT, "blind_driver");
    if (!seen) {
        model_accum(model, GL_RETURN, gain);
        return;
    }
    glAccum(GL_RETURN, gain);
    /* A driver may compile only when it draws. glFinish never returns over lima's mock kernel. */
    free(canvas_read(&canvas));
    assert_no_gl_error();
    const char *backend = getenv("GLACCUM_BACKEND");
    if (backend && !strcmp(backend, "cpu")) {
        assert_true(seen->read_backs > 0);
    } else {
        assert_true(seen->shader_draws > 0);
        assert_int_equal(seen->read_backs, 0);
    }
    *seen = (BlindDriver){0};
}

static Model begin(int samples) {
    if (!canvas.context)
        canvas = canvas_open((Wish){0});
    if (samples) {
        require_gl(30, 30, "GL_EXT_framebuffer_multisample");
        require(gl_integer(GL_MAX_SAMPLES) >= samples, "%d samples", samples);
    }
    canvas_delete_framebuffer(&canvas);
    canvas.wish.samples = samples;
    canvas_add_framebuffer(&canvas);
    Model model = model_new(&canvas);
    model_paint(&model);
    model_accum(&model, GL_LOAD, 0.5F);
    return model;
}

static void end(Model *model, float gain) {
    model_paint(model);
    give_back(model, gain);
    model_free(model);
}

TEST(each_operation) {
    Model model = begin(0);
    model_sample(&model, 0.25F);
    model_accum(&model, GL_MULT, 0.5F);
    model_accum(&model, GL_ADD, 0.125F);
    give_back(&model, 1.5F);
    model_clear(&model, 0.1F, 0.2F, 0.3F, 0.4F);
    model_sample(&model, -0.25F);
    end(&model, 2);
}

TEST(a_scissor_box) {
    Model model = begin(0);
    model_scissor(&model, 2, 3, 12, 9);
    model_sample(&model, 0.5F);
    model_scissor(&model, 9, 1, 11, 7);
    model_clear(&model, 0.25F, 0, 0.5F, 1);
    model_scissor(&model, 1, 1, 20, 15);
    end(&model, 1);
}

TEST(colour_masks) {
    Model model = begin(0);
    model_mask(&model, true, false, true, false);
    model_sample(&model, 0.5F);
    end(&model, 1);
}

/* Long enough to outgrow half floats. */
TEST(a_trail) {
    Model model = begin(0);
    for (int frame = 0; frame < 12; frame++) {
        model_accum(&model, GL_MULT, 0.9F);
        model_sample(&model, 0.1F);
        give_back(&model, 1);
    }
    model_sample(&model, 0.1F);
    end(&model, 1);
}

TEST(multisampling) {
    Model model = begin(4);
    model_sample(&model, 0.5F);
    end(&model, 1);
}

SUITE(CASE(each_operation), CASE(a_scissor_box), CASE(colour_masks), CASE(a_trail),
      CASE(multisampling))
