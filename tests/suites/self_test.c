/* Drivers that silently get one of our paths wrong. The runner starts each test alone. */
#include "../mocks/spy.h"
#include "../support/suite.h"

static const char hardware[] = "A GPU";

static void assert_long_sum_is_right(void) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0, 0, 0, 0);
    for (int i = 0; i < 16; i++) /* one fold, into half floats */
        model_sample(&model, 1.0F / 16);
    model_verify(&model, 1);
    model_free(&model);
    fill_grey(1);
    for (int i = 0; i < 64; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 1.0F / 64);
    assert_accum_grey(&canvas, 1);
    canvas_close(&canvas);
}

/* Llvmpipe is tested as it draws, and any other renderer at the first glAccum. */
static void run_on_both_kinds(Spy faults) {
    for (int i = 0; i < 2; i++) {
        Spy *spy = fresh_spy();
        *spy = faults;
        spy->renderer = i ? hardware : "llvmpipe";
        assert_long_sum_is_right();
        assert_true(spy->half_float_allocations + spy->single_float_allocations > 0);
    }
}

TEST(survives_ignored_blending) {
    run_on_both_kinds((Spy){.ignore_float_blending = true});
}

TEST(survives_lost_half_float_draws) {
    run_on_both_kinds((Spy){.lose_draws_of_bits = 16});
}

TEST(survives_lost_single_float_draws) {
    run_on_both_kinds((Spy){.lose_draws_of_bits = 32});
}

TEST(survives_lost_blits) {
    run_on_both_kinds((Spy){.lose_blits = true});
}

TEST(survives_with_every_test_at_the_first_accum) {
    Spy *spy = fresh_spy();
    spy->renderer = hardware;
    Canvas canvas = canvas_open((Wish){0});
    glAccum(GL_LOAD, 1);
    int reads = spy->stalls;
    assert_true(reads >= 3);
    for (int i = 0; i < 64; i++)
        glAccum(GL_ACCUM, 1.0F / 64);
    glAccum(GL_RETURN, 1);
    assert_int_equal(spy->stalls, reads);
    canvas_close(&canvas);
}

static void assert_cpu_takes_over_at_once(Spy faults) {
    faults.renderer = hardware;
    *fresh_spy() = faults;
    assert_long_sum_is_right();
}

TEST(cpu_takes_over_from_lost_draws) {
    assert_cpu_takes_over_at_once((Spy){.lose_draws_of_bits = 8 | 16 | 32});
    assert_cpu_takes_over_at_once((Spy){.lose_draws_of_bits = 16 | 32});
}

TEST(cpu_takes_over_from_a_failed_compile) {
    assert_cpu_takes_over_at_once((Spy){.fail_compiles = true});
    *fresh_spy() = (Spy){.fail_compiles = true, .renderer = "llvmpipe"};
    assert_long_sum_is_right();
}

TEST(legacy_draws_pixels_where_all_else_fails) {
    assert_cpu_takes_over_at_once((Spy){.fail_compiles = true, .lose_blits = true});
}

TEST(legacy_other_errors_are_not_a_lack_of_memory) {
    assert_cpu_takes_over_at_once(
        (Spy){.fail_allocations = true, .allocation_error = GL_INVALID_OPERATION});
}

TEST(cpu_takes_over_in_the_middle_of_an_image) {
    *fresh_spy() = (Spy){.lose_draws_of_bits = 16 | 32, .renderer = "llvmpipe"};
    assert_long_sum_is_right();
}

/* Gives the library's read-backs during the last frame. */
static int assert_trail_is_right(Spy faults, float decay, float weight, float bias) {
    Spy *spy = fresh_spy();
    *spy = faults;
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(0);
    double expected = 0;
    for (int frame = 0; frame < 1000; frame++) {
        spy->stalls = 0;
        fill_grey(0.8F);
        glAccum(GL_MULT, decay);
        glAccum(GL_ACCUM, weight);
        glAccum(GL_ADD, bias);
        glAccum(GL_RETURN, 1);
        expected = expected * decay + 0.8 * weight + bias;
    }
    assert_grey(&canvas, expected);
    canvas_close(&canvas);
    return spy->stalls;
}

TEST(half_blend_constant_leaves_a_trail_right_and_on_shaders) {
    for (int i = 0; i < 2; i++) {
        Spy faults = {.half_blend_constant = true, .renderer = i ? hardware : "llvmpipe"};
        assert_int_equal(assert_trail_is_right(faults, 0.995F, 0.005F, 0), 0);
    }
}

TEST(half_precision_elsewhere_leaves_a_trail_right) {
    assert_trail_is_right((Spy){.half_rgba32f = true, .renderer = "llvmpipe"}, 0.995F, 0.005F, 0);
    assert_trail_is_right((Spy){.half_rgba32f = true, .renderer = hardware}, 0.995F, 0.005F, 0);
    Spy half_factors = {.half_scale = true, .half_blend_constant = true, .renderer = hardware};
    assert_trail_is_right(half_factors, 0.995F, 0.005F, 0);
    /* The weight and the bias nearly cancel, so the rounding of either shows. */
    assert_trail_is_right((Spy){.half_weights = true, .renderer = hardware}, 0.995F, 0.7F, -0.557F);
    assert_trail_is_right((Spy){.half_bias = true, .renderer = hardware}, 0.995F, 0.7F, -0.557F);
}

SUITE(CASE(survives_ignored_blending), CASE(survives_lost_half_float_draws),
      CASE(survives_lost_single_float_draws), CASE(survives_lost_blits),
      CASE(survives_with_every_test_at_the_first_accum), CASE(cpu_takes_over_from_lost_draws),
      CASE(cpu_takes_over_from_a_failed_compile), CASE(legacy_draws_pixels_where_all_else_fails),
      CASE(legacy_other_errors_are_not_a_lack_of_memory),
      CASE(cpu_takes_over_in_the_middle_of_an_image),
      CASE(half_blend_constant_leaves_a_trail_right_and_on_shaders),
      CASE(half_precision_elsewhere_leaves_a_trail_right))
