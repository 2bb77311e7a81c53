/* Toolkits whose framebuffer objects stand in for the window. */
#include "../support/suite.h"

static Canvas object_beside(const Canvas *canvas) {
    Canvas object = *canvas;
    canvas_add_framebuffer(&object);
    return object;
}

static void use(const Canvas *canvas) {
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
}

static void trail_frame(float grey, float decay) {
    fill_grey(grey);
    glAccum(GL_MULT, decay);
    glAccum(GL_ACCUM, 1 - decay);
    glAccum(GL_RETURN, 1);
}

TEST(any_clear_of_framebuffer_0_reaches_a_later_framebuffer_object) {
    Canvas canvas = canvas_open((Wish){0});
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    clear_accum_grey(1);
    glGetError(); /* with no surface, the driver refuses every clear */
    for (int resize = 0; resize < 2; resize++) {
        Canvas object = object_beside(&canvas);
        for (int frame = 0; frame < 3; frame++) {
            trail_frame(1, 0.9F);
            assert_grey(&object, 1);
        }
        canvas_delete_framebuffer(&object);
    }
    canvas_close(&canvas);
}

TEST(own_trails_of_two_framebuffer_objects_stay_apart) {
    Canvas canvas = canvas_open((Wish){0});
    Canvas first = object_beside(&canvas);
    clear_accum_grey(1);
    Canvas second = object_beside(&canvas); /* never cleared */
    for (int frame = 1; frame < 4; frame++) {
        use(&first);
        trail_frame(0, 0.5F);
        assert_grey(&first, 1.0 / (1 << frame));
        use(&second);
        trail_frame(1, 0.5F);
        assert_grey(&second, 1 - 1.0 / (1 << frame));
    }
    canvas_close(&canvas);
}

TEST(own_clear_of_a_window_that_accumulates_stays_there) {
    Canvas canvas = canvas_open((Wish){0});
    require(!canvas.framebuffer, "a window as the target");
    clear_accum_grey(1);
    trail_frame(1, 0.5F);
    Canvas object = object_beside(&canvas);
    trail_frame(0, 0.5F);
    assert_grey(&object, 0);
    canvas_close(&canvas);
}

TEST(shared_trail_goes_on_through_alternating_framebuffer_objects) {
    Canvas canvas = canvas_open((Wish){0});
    Canvas objects[2] = {object_beside(&canvas), object_beside(&canvas)};
    for (int frame = 0; frame < 6; frame++) {
        use(&objects[frame % 2]);
        trail_frame(frame ? 0 : 1, 0.5F);
        assert_grey(&objects[frame % 2], 0.5 / (1 << frame));
    }
    canvas_close(&canvas);
}

static void sample_in_object_and_return_outside(Wish wish, double expected) {
    Canvas canvas = canvas_open(wish);
    Canvas object = object_beside(&canvas);
    for (int frame = 0; frame < 2; frame++) {
        use(&canvas);
        clear_accum_grey(0);
        use(&object);
        fill_grey(1);
        glAccum(GL_LOAD, 0.5F);
        fill_grey(0);
        glAccum(GL_ACCUM, 0.5F);
        use(&canvas);
        assert_accum_grey(&canvas, expected);
    }
    canvas_close(&canvas);
}

TEST(shared_samples_return_in_another_framebuffer) {
    sample_in_object_and_return_outside((Wish){0}, 0.5);
}

TEST(native_window_shares_the_buffer_too) {
    sample_in_object_and_return_outside((Wish){.native = true}, 0.5);
}

TEST(warned_of_when_they_do_not) {
    sample_in_object_and_return_outside((Wish){0}, 0);
}

TEST(shared_buffer_keeps_the_larger_framebuffers_pixels) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0, 0, 0, 0);
    for (int i = 0; i < 10; i++)
        model_sample(&model, 0.1F);
    Canvas small = canvas;
    small.wish.width = 5;
    small.wish.height = 4;
    canvas_add_framebuffer(&small);
    glAccum(GL_MULT, 0.5F);
    for (int i = 0; i < 5 * 4 * 4; i++)
        model.values[i / 4 / 5 * canvas.wish.width + i / 4 % 5].channel[i % 4] *= 0.5;
    use(&canvas);
    model_verify(&model, 1);
    model_free(&model);
    canvas_close(&canvas);
}

SUITE(CASE(any_clear_of_framebuffer_0_reaches_a_later_framebuffer_object),
      CASE(own_trails_of_two_framebuffer_objects_stay_apart),
      CASE(own_clear_of_a_window_that_accumulates_stays_there),
      CASE(shared_trail_goes_on_through_alternating_framebuffer_objects),
      CASE(shared_samples_return_in_another_framebuffer), CASE(native_window_shares_the_buffer_too),
      CASE(warned_of_when_they_do_not), CASE(shared_buffer_keeps_the_larger_framebuffers_pixels))
