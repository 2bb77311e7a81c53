/* Colour buffers other than plain RGBA8. The runner picks those that a target can have. */
#include "../support/suite.h"

#include <math.h>

static void run(Wish wish) {
    Canvas canvas = canvas_open(wish);
    if (platform.api == API_COMPAT && gl_version() >= 30)
        glClampColor(GL_CLAMP_READ_COLOR, GL_FALSE);
    fill_grey(0); /* until drawn to, the pixels are undefined, and zink changes them */
    Model model = model_new(&canvas);
    Random random = random_seeded(wish.format + wish.samples);
    model_clear(&model, 0, 0, 0, 0);
    model_run_random(&model, &random, 80, true);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(any_rgb_without_alpha_reads_alpha_one) {
    run((Wish){.format = GL_RGB8});
}

TEST(offscreen_rgb565) {
    run((Wish){.format = GL_RGB565});
}

TEST(offscreen_rgb10_a2) {
    run((Wish){.format = GL_RGB10_A2});
}

TEST(object_half_float) {
    run((Wish){.format = GL_RGBA16F});
}

TEST(object_single_float) {
    run((Wish){.format = GL_RGBA32F});
}

TEST(object_packed_float) {
    run((Wish){.format = GL_R11F_G11F_B10F});
}

TEST(object_without_alpha_gives_alpha_one_to_another) {
    Canvas canvas = canvas_open((Wish){.format = GL_RGB8});
    fill_grey(0);
    glAccum(GL_LOAD, 0.5F);
    canvas.wish.format = GL_RGBA8;
    canvas_resize(&canvas, canvas.wish.width, canvas.wish.height);
    glAccum(GL_RETURN, 1);
    Pixel *pixels = canvas_read(&canvas);
    assert_true(pixels[0].channel[0] == 0 && fabs(pixels[0].channel[3] - 0.5) <= 1.0 / 255);
    free(pixels);
    canvas_close(&canvas);
}

TEST(any_multisampled) {
    run((Wish){.samples = 4});
    run((Wish){.samples = 4, .format = GL_RGB8});
}

TEST(any_multisampled_reads_resolved_and_returns_to_every_sample) {
    Canvas canvas = canvas_open((Wish){.samples = 4});
    fill_grey(0);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25F, GL_FALSE);
    canvas_paint_range(&canvas, 0, 1, 1);
    if (canvas_can_resolve(&canvas))
        assert_grey(&canvas, 0.25);
    glAccum(GL_LOAD, 2);
    glAccum(GL_RETURN, 1);
    assert_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

static void run_srgb(bool converting) {
    Canvas canvas = canvas_open((Wish){.format = GL_SRGB8_ALPHA8});
    /* GLES converts unless it is told not to. */
    if (platform.api != API_GLES || !converting) {
        require_gl(30, NEVER,
                   platform.api == API_GLES ? "GL_EXT_sRGB_write_control"
                                            : "GL_EXT_framebuffer_sRGB");
        (converting ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);
    }
    Model model = model_new(&canvas);
    model.srgb = converting;
    model_clear(&model, 0, 0, 0, 0);
    for (int i = 0; i < 20; i++) {
        model_sample(&model, 0.05F);
        if (i % 6 == 1)
            model_verify(&model, 20.0F / (float)(i + 1));
    }
    model_free(&model);
    canvas_close(&canvas);
}

TEST(any_srgb_is_raw_while_gl_does_not_convert) {
    run_srgb(false);
}

TEST(any_srgb_is_linear_while_gl_converts) {
    run_srgb(true);
}

SUITE(CASE(any_rgb_without_alpha_reads_alpha_one), CASE(offscreen_rgb565), CASE(offscreen_rgb10_a2),
      CASE(object_half_float), CASE(object_single_float), CASE(object_packed_float),
      CASE(object_without_alpha_gives_alpha_one_to_another), CASE(any_multisampled),
      CASE(any_multisampled_reads_resolved_and_returns_to_every_sample),
      CASE(any_srgb_is_raw_while_gl_does_not_convert), CASE(any_srgb_is_linear_while_gl_converts))
