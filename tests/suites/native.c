/* Drawables that have the driver's own buffer. The runner picks the test for the mode it sets. */
#include "../mocks/spy.h"
#include "../support/hostile_state.h"
#include "../support/snapshot.h"
#include "../support/suite.h"

static void run_short_program(void) {
    Canvas canvas = canvas_open((Wish){.native = true});
    Model model = model_new(&canvas);
    model_clear(&model, 0.1F, 0.2F, 0, 0.3F);
    model_sample(&model, 0.5F);
    model_sample(&model, -0.1F);
    model_accum(&model, GL_MULT, 0.9F);
    model_scissor(&model, 0, 0, 12, 17);
    model_accum(&model, GL_ADD, 0.15F);
    model_paint(&model);
    model_scissor(&model, 15, 0, 5, 17);
    model_accum(&model, GL_LOAD, 0.4F);
    model_verify(&model, 1.2F);
    model_free(&model);
    canvas_close(&canvas);
}

/* Also the check on the model itself: here it meets an implementation that is not ours. */
TEST(the_native_buffer_is_left_alone) {
    Spy *spy = fresh_spy();
    run_short_program();
    assert_int_equal(spy->objects_made, 0);
}

TEST(the_native_buffer_is_replaced) {
    Spy *spy = fresh_spy();
    run_short_program();
    assert_true(spy->objects_made > 0);
}

/* Mesa's own gives 92 here, unless its sRGB extensions are hidden. */
TEST(default_gives_half_of_mid_grey) {
    Canvas canvas = canvas_open((Wish){.native = true});
    fill_grey(128.0F / 255);
    glAccum(GL_LOAD, 0.5F);
    assert_accum_grey(&canvas, 64.0 / 255);
    canvas_close(&canvas);
    run_short_program();
}

/* Its own GL_RETURN crashes here. */
TEST(mesas_is_replaced_for_a_front_buffer_that_nothing_has_drawn_to) {
    Canvas canvas = canvas_open((Wish){.native = true});
    fill_grey(1);
    glAccum(GL_LOAD, 0.25F);
    glDrawBuffer(GL_FRONT);
    glAccum(GL_RETURN, 1);
    glReadBuffer(GL_FRONT);
    assert_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(default_keeps_earlier_clears_and_state_at_the_first_call) {
    for (int seed = 0; seed < 4; seed++) {
        Canvas canvas = canvas_open((Wish){.native = true});
        hostile_state_prepare();
        Model model = model_new(&canvas);
        model_clear(&model, 0.1F, 0.2F, 0.3F, 0.4F);
        model_scissor(&model, 0, seed % 2, 5, 5);
        model_clear(&model, 0.8F, 0.7F, 0.6F, 0.5F);
        model_paint(&model);
        Pixel *before = canvas_read(&canvas);
        Random random = random_seeded(seed);
        glDrawBuffer(seed < 2 ? GL_BACK : GL_FRONT_AND_BACK);
        hostile_state_set(&random, seed / 3.0);
        Snapshot *snapshot = snapshot_take();
        glAccum(GL_MULT, 1);
        snapshot_assert_unchanged(snapshot);
        hostile_state_reset(&canvas);
        glDrawBuffer(GL_BACK);
        Pixel *after = canvas_read(&canvas);
        assert_memory_equal(before, after, sizeof *after * canvas.wish.width * canvas.wish.height);
        model_verify(&model, 1);
        free(before);
        free(after);
        model_free(&model);
        canvas_close(&canvas);
    }
}

TEST(a_framebuffer_object_is_emulated_beside_a_native_window) {
    Canvas window = canvas_open((Wish){.native = true});
    clear_accum_grey(0.25F);
    Canvas object = window;
    canvas_add_framebuffer(&object);
    clear_accum_grey(0.75F);
    assert_accum_grey(&object, 0.75);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_accum_grey(&window, 0.25);
    canvas_close(&window);
}

/* A toolkit clears before it has made the framebuffer object that stands in for the window. */
TEST(a_clear_carries_over_to_a_framebuffer_object_beside_a_native_window) {
    Canvas window = canvas_open((Wish){.native = true});
    clear_accum_grey(0.25F);
    Canvas object = window;
    canvas_add_framebuffer(&object);
    assert_accum_grey(&object, 0.25);
    canvas_close(&window);
}

/* For GLACCUM_MODE=off. */
TEST(the_program_gets_what_it_would_without_us) {
    Canvas canvas = canvas_open((Wish){0});
    bool legacy = platform.api == API_COMPAT;
    for (int i = 0; i < 3; i++) {
        GLint bits = gl_integer(GL_ACCUM_RED_BITS);
        GLenum error = glGetError(); /* Mesa's core profile answers, though it need not */
        assert_true(bits == 0 ? !error : !legacy && bits == -1 && error == GL_INVALID_ENUM);
        glClear(GL_ACCUM_BUFFER_BIT);
        assert_gl_error(legacy ? GL_NO_ERROR : GL_INVALID_VALUE);
        fill_grey(0.5F);
        glAccum(GL_RETURN, 1);
        error = glGetError(); /* GLES has no such function, and ANGLE no stand-in for it */
        assert_true(error == GL_INVALID_OPERATION || (platform.api == API_GLES && !error));
        assert_grey(&canvas, 0.5);
    }
    canvas_close(&canvas);
}

SUITE(CASE(default_gives_half_of_mid_grey),
      CASE(mesas_is_replaced_for_a_front_buffer_that_nothing_has_drawn_to),
      CASE(default_keeps_earlier_clears_and_state_at_the_first_call),
      CASE(the_native_buffer_is_left_alone), CASE(the_native_buffer_is_replaced),
      CASE(a_framebuffer_object_is_emulated_beside_a_native_window),
      CASE(a_clear_carries_over_to_a_framebuffer_object_beside_a_native_window),
      CASE(the_program_gets_what_it_would_without_us))
