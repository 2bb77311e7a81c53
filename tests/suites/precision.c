/* Long programs, and the choice of the store's format. */
#include "../mocks/spy.h"
#include "../support/suite.h"

#include <math.h>

static void accumulate(int count, float weight, float gain) {
    Canvas canvas = canvas_open((Wish){0});
    for (int still = 0; still < 2; still++) { /* in a still image, rounding errors do not cancel */
        Model model = model_new(&canvas);
        model_clear(&model, 0, 0, 0, 0);
        for (int i = 0; i < count; i++) {
            model.seed = still ? 0 : model.seed;
            model_sample(&model, weight);
        }
        model_verify(&model, gain);
        model_free(&model);
    }
    canvas_close(&canvas);
}

TEST(exact_after_1024_accumulations) {
    accumulate(1024, 1.0F / 1024, 1);
}

TEST(exact_with_small_weights_returned_at_128_times) {
    accumulate(2, 1.0F / 256, 128);
    accumulate(20, 1.0F / 2560, 128);
}

TEST(exact_after_256_frames_at_weight_one) {
    accumulate(256, 1, 1.0F / 256);
}

TEST(exact_through_a_trail_of_1000_frames) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0, 0, 0, 0);
    for (int frame = 0; frame < 1000; frame++) {
        model.seed = frame / 300;
        model_accum(&model, GL_MULT, 0.99F);
        model_sample(&model, 0.01F);
        model_accum(&model, GL_RETURN, 1);
    }
    model_free(&model);
    canvas_close(&canvas);
}

TEST(exact_when_a_bias_is_taken_away_and_the_rest_magnified) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0.9F, 0.9F, 0.9F, 0.9F);
    for (int i = 0; i < 20; i++)
        model_sample(&model, i % 2 ? 0.002F : -0.001F);
    model_accum(&model, GL_ADD, -0.9F);
    model_verify(&model, 60);
    model_free(&model);
    canvas_close(&canvas);
}

/* 100 * 0.99^n falls below 1 after 458 frames. */
TEST(exact_for_a_sum_far_past_one_which_fades_late) {
    Canvas canvas = canvas_open((Wish){0});
    fill_grey(1);
    glAccum(GL_LOAD, 100);
    for (int frame = 1; frame <= 500; frame++) {
        glAccum(GL_MULT, 0.99F);
        fill_grey(0);
        glAccum(GL_ACCUM, 1);
        if (frame == 458 || frame == 500)
            assert_accum_grey(&canvas, fmin(100 * pow(0.99, frame), 1));
    }
    canvas_close(&canvas);
}

/* Black must stay black however long a gain works on it, while all else becomes white. */
TEST(exact_through_long_runs_with_a_gain_above_one) {
    Canvas canvas = canvas_open((Wish){0});
    for (int run = 0; run < 4; run++) {
        Model model = model_new(&canvas);
        model_clear(&model, 0, 0, 0, 0);
        for (int frame = 0; frame < (run % 2 ? 800 : 120); frame++) {
            model.seed = 0;
            if (run < 2)
                fill_grey(0);
            else
                model_paint(&model);
            model_accum(&model, GL_MULT, run % 2 ? 1.1F : 2);
            model_accum(&model, GL_ACCUM, 0.1F);
            model_accum(&model, GL_RETURN, 1);
        }
        model_free(&model);
    }
    canvas_close(&canvas);
}

/* One rounding does not show, and the last batch is returned without one. */
TEST(auto_keeps_half_floats_until_they_would_show) {
    int samples = 2 * samples_in_a_batch();
    Spy *spy = fresh_spy();
    accumulate(samples, 1.0F / (float)samples, 1);
    assert_true(spy->half_float_allocations > 0);
    assert_int_equal(spy->single_float_allocations, 0);
    accumulate(64, 1.0F / 64, 1);
    assert_true(spy->single_float_allocations > 0);
}

/* Sums of white at 1/64 are exact in half floats too. */
static void accumulate_white(void) {
    Canvas canvas = canvas_open((Wish){0});
    fill_grey(1);
    for (int i = 0; i < 48; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 1.0F / 64);
    assert_accum_grey(&canvas, 0.75);
    canvas_close(&canvas);
}

TEST(only_half_floats_are_used) {
    Spy *spy = fresh_spy();
    accumulate_white();
    assert_true(spy->half_float_allocations > 0);
    assert_int_equal(spy->single_float_allocations, 0);
}

TEST(only_single_floats_are_used) {
    Spy *spy = fresh_spy();
    accumulate_white();
    assert_true(spy->single_float_allocations > 0);
    assert_int_equal(spy->half_float_allocations, 0);
}

/* Scissored work, a negative sum and one past 1 must all outlive a refusal. */
static void run_into_refusal(Spy faults, Wish wish, int good_samples) {
    Spy *spy = fresh_spy();
    spy->renderer = faults.renderer;
    Canvas canvas = canvas_open(wish);
    Model model = model_new(&canvas);
    model.srgb = wish.format == GL_SRGB8_ALPHA8;
    if (model.srgb && platform.api != API_GLES)
        glEnable(GL_FRAMEBUFFER_SRGB);
    model_clear(&model, 0.25F, 0, 0.5F, 0);
    for (int i = 0; i < 40; i++) {
        if (i == good_samples) {
            spy->fail_half_float = faults.fail_half_float;
            spy->fail_single_float = faults.fail_single_float;
            spy->texture_budget = faults.texture_budget * canvas.wish.width * canvas.wish.height;
        }
        if (i == 12)
            model_accum(&model, GL_ADD, -0.6F);
        if (i == 25) {
            model_scissor(&model, 3, 2, 11, 9);
            model_accum(&model, GL_MULT, 1.25F); /* too large to blend */
        }
        model_sample(&model, 0.06F);
    }
    model_verify(&model, 0.5F);
    assert_no_gl_error();
    assert_true(spy->refusals > 0);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(refused_float_textures_lose_nothing) {
    for (int i = 0; i < 6; i++) {
        Spy faults = {
            .fail_half_float = true, .fail_single_float = true, .renderer = i % 2 ? "A GPU" : NULL};
        run_into_refusal(faults, (Wish){0}, i / 2 * 12);
    }
}

TEST(refused_memory_beyond_a_budget_loses_nothing) {
    for (int bytes = 5; bytes < 40; bytes += 8)
        run_into_refusal((Spy){.texture_budget = bytes, .renderer = "A GPU"}, (Wish){0}, 0);
}

TEST(refused_single_floats_keep_samples_of_any_format) {
    static const GLenum formats[] = {GL_RGB565, GL_RGB10_A2, GL_RGBA16F, GL_SRGB8_ALPHA8};
    for (int i = 0; i < (platform.target == TARGET_FBO ? COUNT_OF(formats) : 1); i++) {
        Wish wish = {.format = platform.target == TARGET_FBO ? formats[i] : GL_RGB8};
        run_into_refusal((Spy){.fail_single_float = true, .renderer = "A GPU"}, wish, 0);
    }
}

TEST(fewer_copies_make_a_smaller_batch) {
    int batch = samples_in_a_batch();
    for (int copies = 1; copies < batch; copies += batch / 2 - 1) {
        Spy *spy = fresh_spy();
        spy->most_copies = copies;
        accumulate(40, 1.0F / 40, 1);
        assert_int_equal(spy->refusals, 1);
        assert_true(spy->stalls < 40); /* the CPU would read each sample */
    }
}

SUITE(CASE(exact_through_long_runs_with_a_gain_above_one),
      CASE(exact_for_a_sum_far_past_one_which_fades_late),
      CASE(refused_float_textures_lose_nothing), CASE(refused_memory_beyond_a_budget_loses_nothing),
      CASE(exact_after_1024_accumulations), CASE(exact_with_small_weights_returned_at_128_times),
      CASE(exact_after_256_frames_at_weight_one), CASE(exact_through_a_trail_of_1000_frames),
      CASE(exact_when_a_bias_is_taken_away_and_the_rest_magnified),
      CASE(auto_keeps_half_floats_until_they_would_show), CASE(only_half_floats_are_used),
      CASE(only_single_floats_are_used), CASE(refused_single_floats_keep_samples_of_any_format),
      CASE(fewer_copies_make_a_smaller_batch))
