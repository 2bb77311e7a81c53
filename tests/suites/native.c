/* Drawables that have the driver's own buffer. The runner picks the test for the mode it sets. */
#include "../mocks/spy.h"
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
    assert_true(spy->draws > 0);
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

/* For GLACCUM_MODE=off, and for contexts that lack what emulation needs. */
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
        assert_gl_error(GL_INVALID_OPERATION);
        assert_grey(&canvas, 0.5);
    }
    canvas_close(&canvas);
}

SUITE(CASE(the_native_buffer_is_left_alone), CASE(the_native_buffer_is_replaced),
      CASE(a_framebuffer_object_is_emulated_beside_a_native_window),
      CASE(the_program_gets_what_it_would_without_us))
