/* The library against the model of the specification. */
#include "../support/suite.h"

#include <math.h>

enum { BATCH = 8 };

/* A new drawable, so that the buffer starts on half floats again. */
static void renew(Canvas *canvas, int width, int height) {
    canvas->wish.width = width;
    canvas->wish.height = height;
    if (platform.target == TARGET_FBO) {
        canvas_delete_framebuffer(canvas);
        canvas_add_framebuffer(canvas);
    } else {
        Surface old = canvas->surface;
        canvas->surface = surface_new(canvas->wish);
        make_current(canvas->context, canvas->surface);
        surface_free(old);
    }
    glViewport(0, 0, width, height);
}

TEST(seeded_programs_agree_with_the_model) {
    static const int sizes[][2] = {{1, 1}, {31, 7}, {3, 67}, {65, 33}, {17, 16}, {29, 13}};
    Canvas canvas = canvas_open((Wish){0});
    for (int seed = 0; seed < 12; seed++) {
        Random random = random_seeded(seed);
        renew(&canvas, sizes[seed / 2][0], sizes[seed / 2][1]);
        Model model = model_new(&canvas);
        model.seed = seed * 1000;
        model_clear(&model, 0.1F, 0, 0.2F, 0.05F);
        model_run_random(&model, &random, 70, seed % 2);
        model_free(&model);
    }
    canvas_close(&canvas);
}

/* The second full batch is the one that moves the store to RGBA32F. */
TEST(every_batch_and_format_boundary_holds_with_a_scissor_change_on_it) {
    Canvas canvas = canvas_open((Wish){0});
    for (int boundary = 0; boundary < 9; boundary++) {
        int before = BATCH * (boundary / 3 + 1) + boundary % 3 - 1;
        for (int scissored = 0; scissored < 3; scissored++) {
            renew(&canvas, 11, 7);
            Model model = model_new(&canvas);
            model_clear(&model, 0, 0, 0, 0);
            if (scissored == 2)
                model_scissor(&model, 1, 2, 8, 9);
            for (int i = 0; i < before; i++)
                model_sample(&model, 1.0F / 28);
            if (scissored)
                model_scissor(&model, 3, -1, 6, 5);
            model_sample(&model, 1.0F / 28);
            model_accum(&model, GL_RETURN, 1);
            model_sample(&model, 1.0F / 28);
            model_verify(&model, 1);
            model_free(&model);
        }
    }
    canvas_close(&canvas);
}

TEST(scissored_clears_before_the_first_accum_count) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    Random random = random_seeded(7);
    model_clear(&model, 0.5F, 0.25F, 0, 1);
    for (int i = 0; i < 30; i++) {
        int x = random_int(&random, -3, 20);
        int y = random_int(&random, -3, 15);
        model_scissor(&model, x, y, 7, 5);
        model_clear(&model, (float)i / 30, 0.25F, i % 2 ? 0 : 0.7F, 1);
    }
    model_verify(&model, 1);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(load_needs_no_clear_and_return_leaves_the_buffer_alone) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_paint(&model);
    model_accum(&model, GL_LOAD, 1);
    model_accum(&model, GL_MULT, -1);
    model_accum(&model, GL_ADD, 1);
    for (int i = 8; i > 0; i--)
        model_accum(&model, GL_RETURN, (float)i / 8);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(samples_show_a_scissored_clear_made_just_before) {
    Canvas canvas = canvas_open((Wish){0});
    canvas_paint(&canvas, 0);
    for (int i = 0; i < 4; i++) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 4, 4);
        fill_grey(0.2F * (float)(i + 1));
        glDisable(GL_SCISSOR_TEST);
        glFinish();
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.25F);
    }
    canvas.wish.width = canvas.wish.height = 4;
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

/* A masked return is drawn with our shader on both back ends, and with all state set aside. */
TEST(a_masked_return_is_right_in_every_frame) {
    Canvas canvas = canvas_open((Wish){0});
    for (int frame = 0; frame < 3; frame++) {
        Model model = model_new(&canvas);
        fill_grey(1);
        model_accum(&model, GL_LOAD, 0.5F);
        fill_grey(0);
        model_mask(&model, true, false, true, true);
        model_accum(&model, GL_RETURN, 1);
        model_free(&model);
    }
    canvas_close(&canvas);
}

/* Zink keeps this clear pending, so nothing may read or flush before the operation. */
static void clear_box_to_white(void) {
    glScissor(2, 2, 10, 10);
    fill_grey(1);
    glScissor(6, 0, 10, 16);
}

static void assert_split_view(const Canvas *canvas, double right_in_box, double right_outside) {
    Pixel *pixels = canvas_read(canvas);
    for (int i = 0; i < 16 * 16; i++) {
        int x = i % 16;
        int y = i / 16;
        bool in_box = x >= 2 && x < 12 && y >= 2 && y < 12;
        double expected = x < 6 ? in_box : in_box ? right_in_box : right_outside;
        if (fabs(pixels[i].channel[0] - expected) > 1.0 / 255)
            fail_msg("pixel (%d, %d) is %g, not %g", x, y, pixels[i].channel[0], expected);
    }
    free(pixels);
}

TEST(a_clear_that_straddles_the_scissor_box_is_sampled_and_kept) {
    Canvas canvas = canvas_open((Wish){.width = 16, .height = 16});
    fill_grey(1);
    glAccum(GL_LOAD, 0.5F);
    fill_grey(0);
    glAccum(GL_ACCUM, 0.5F);
    assert_accum_grey(&canvas, 0.5);
    for (int loads = 0; loads < 2; loads++) {
        glDisable(GL_SCISSOR_TEST);
        fill_grey(0);
        glFinish();
        glEnable(GL_SCISSOR_TEST);
        clear_box_to_white();
        if (loads)
            glAccum(GL_LOAD, 0.5F);
        glAccum(GL_RETURN, 1);
        assert_split_view(&canvas, 0.5, loads ? 0 : 0.5);
    }
    canvas_close(&canvas);
}

SUITE(CASE(a_masked_return_is_right_in_every_frame),
      CASE(a_clear_that_straddles_the_scissor_box_is_sampled_and_kept),
      CASE(samples_show_a_scissored_clear_made_just_before),
      CASE(seeded_programs_agree_with_the_model),
      CASE(every_batch_and_format_boundary_holds_with_a_scissor_change_on_it),
      CASE(scissored_clears_before_the_first_accum_count),
      CASE(load_needs_no_clear_and_return_leaves_the_buffer_alone))
