/* The read and draw buffers of a GLX window. */
#include "../support/suite.h"

static void fill_both(float front, float back) {
    glDrawBuffer(GL_FRONT);
    fill_grey(front);
    glDrawBuffer(GL_BACK);
    fill_grey(back);
}

static void assert_both(const Canvas *canvas, double front, double back) {
    glReadBuffer(GL_FRONT);
    assert_grey(canvas, front);
    glReadBuffer(GL_BACK);
    assert_grey(canvas, back);
}

TEST(return_reaches_the_front_the_back_or_both) {
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(0.6F);
    const struct {
        GLenum buffer;
        double front, back;
    } cases[] = {{GL_FRONT, 0.6, 0.4},
                 {GL_BACK, 0.2, 0.6},
                 {GL_FRONT_AND_BACK, 0.6, 0.6},
                 {GL_LEFT, 0.6, 0.6},
                 {GL_NONE, 0.2, 0.4}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        fill_both(0.2F, 0.4F);
        glDrawBuffer(cases[i].buffer);
        glAccum(GL_RETURN, 1);
        assert_both(&canvas, cases[i].front, cases[i].back);
    }
    canvas_close(&canvas);
}

TEST(samples_come_from_the_read_buffer) {
    Canvas canvas = canvas_open((Wish){0});
    fill_both(0.2F, 0.8F);
    glReadBuffer(GL_FRONT);
    glAccum(GL_LOAD, 1);
    glReadBuffer(GL_BACK);
    glAccum(GL_ACCUM, 0.5F);
    assert_accum_grey(&canvas, 0.6);
    canvas_close(&canvas);
}

TEST(a_single_buffered_visual_works) {
    Canvas canvas = canvas_open((Wish){.single_buffered = true});
    assert_int_equal(gl_integer(GL_DRAW_BUFFER), GL_FRONT);
    Model model = model_new(&canvas);
    Random random = random_seeded(3);
    model_clear(&model, 0, 0, 0, 0);
    model_run_random(&model, &random, 60, true);
    model_free(&model);
    canvas_close(&canvas);
}

SUITE(CASE(return_reaches_the_front_the_back_or_both), CASE(samples_come_from_the_read_buffer),
      CASE(a_single_buffered_visual_works))
