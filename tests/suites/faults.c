/* Bad input and failing drivers. The runner starts each test alone, and checks its one warning. */
#include "../mocks/spy.h"
#include "../support/suite.h"

#include <math.h>

static void assert_usable_after_load(const Canvas *canvas) {
    fill_grey(1);
    for (int i = 0; i < 10; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.05F);
    assert_accum_grey(canvas, 0.5);
}

static void assert_usable_after_clear(const Canvas *canvas) {
    clear_accum_grey(0.25F);
    fill_grey(1);
    glAccum(GL_ACCUM, 0.5F);
    assert_accum_grey(canvas, 0.75);
}

TEST(wild_values) {
    const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-45F};
    Canvas canvas = canvas_open((Wish){0});
    for (int i = 0; i < COUNT_OF(wild); i++) {
        clear_accum_grey(wild[i]);
        canvas_paint(&canvas, i);
        for (int j = 0; j < 100; j++)
            glAccum(j % 5 == 1 ? GL_ACCUM : GL_ACCUM + j % 5, wild[(i + j / 20) % COUNT_OF(wild)]);
        assert_no_gl_error();
        /* Were a stored value infinite or NaN, this would not bring it back. */
        for (int j = 0; j < 7; j++)
            glAccum(GL_MULT, 1e-6F);
        glAccum(GL_ADD, 0.5F);
        assert_accum_grey(&canvas, 0.5);
        (i % 2 ? assert_usable_after_load : assert_usable_after_clear)(&canvas);
    }
    canvas_close(&canvas);
}

TEST(no_context) {
    for (int i = 0; i < 2; i++) {
        clear_accum_grey(1);
        glAccum(GL_LOAD, 1);
        glCallList(1);
        glBindTexture(GL_TEXTURE_2D, 1);
        assert_int_equal(gl_integer(GL_ACCUM_RED_BITS), -1);
        Canvas canvas = canvas_open((Wish){0});
        assert_usable_after_load(&canvas);
        canvas_close(&canvas);
    }
}

static void run_a_frame(void) {
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 0.5F);
}

TEST(zero_size) {
    Canvas canvas = canvas_open((Wish){0});
    Surface empty = surface_new((Wish){.width = 0, .height = 0});
    make_current(canvas.context, empty);
    run_a_frame();
    glGetError(); /* the driver may call such a framebuffer incomplete */
    make_current(canvas.context, canvas.surface);
    assert_usable_after_load(&canvas);
    canvas_close(&canvas);
}

TEST(oversized) {
    fresh_spy()->largest_texture = 64;
    Canvas canvas = canvas_open((Wish){.width = 65, .height = 3});
    fill_grey(1);
    run_a_frame();
    assert_gl_error(GL_OUT_OF_MEMORY);
    assert_grey(&canvas, 1);
    canvas_resize(&canvas, 64, 3);
    assert_usable_after_load(&canvas);
    canvas_close(&canvas);
}

static int x_errors;

static int count_x_error(Display *display, XErrorEvent *event) {
    (void)display, (void)event;
    return ++x_errors;
}

TEST(destroyed_window) {
    Canvas canvas = canvas_open((Wish){0});
    assert_usable_after_load(&canvas);
    XSetErrorHandler(count_x_error);
    XDestroyWindow(platform.display, canvas.surface.window);
    run_a_frame();
    run_a_frame();
    XSync(platform.display, False);
    assert_int_equal(x_errors, 0);
    XMapWindow(platform.display, canvas.surface.window); /* the program's own errors still arrive */
    run_a_frame();
    XSync(platform.display, False);
    assert_int_equal(x_errors, 1);
    canvas.surface = surface_new(canvas.wish);
    make_current(canvas.context, canvas.surface);
    assert_usable_after_load(&canvas);
    canvas_close(&canvas);
}

TEST(lost_context) {
    Canvas canvas = canvas_open((Wish){0});
    assert_usable_after_load(&canvas);
    Spy *spy = fresh_spy();
    spy->lose_context = true;
    run_a_frame();
    clear_accum_grey(0);
    spy->lose_context = false;
    assert_int_equal(spy->draws + spy->allocations, 0);
    assert_gl_error(GL_CONTEXT_LOST);
    canvas_close(&canvas);
    canvas = canvas_open((Wish){0});
    assert_usable_after_load(&canvas);
    canvas_close(&canvas);
}

/* After the third batch, the library has every texture that it will need. */
TEST(failed_allocation) {
    int batch = samples_in_a_batch();
    Spy *spy = fresh_spy();
    for (int good_samples = 0; good_samples <= 2 * batch; good_samples += batch / 2) {
        Canvas canvas = canvas_open((Wish){0});
        fill_grey(1);
        for (int i = 0; i < 40; i++) {
            spy->fail_allocations = i >= good_samples;
            glAccum(GL_ACCUM, 0.045F); /* the second batch then needs a second texture */
        }
        assert_no_gl_error(); /* the CPU has the image, but needs a texture to draw it */
        glAccum(GL_RETURN, 1);
        assert_gl_error(GL_OUT_OF_MEMORY);
        glAccum(GL_RETURN, 1);
        assert_no_gl_error();
        assert_grey(&canvas, 1);
        spy->fail_allocations = false;
        (good_samples % batch ? assert_usable_after_load : assert_usable_after_clear)(&canvas);
        canvas_close(&canvas);
    }
}

TEST(failed_allocation_while_giving_up_a_name) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    assert_usable_after_load(&canvas);
    spy->fail_allocations = true;
    for (GLuint name = 1; name < 10; name++)
        glBindTexture(GL_TEXTURE_2D, name);
    assert_no_gl_error();
    spy->fail_allocations = false;
    glAccum(GL_RETURN, 1);
    assert_gl_error(GL_OUT_OF_MEMORY);
    assert_usable_after_clear(&canvas);
    canvas_close(&canvas);
}

TEST(program_that_failed_to_relink) {
    Canvas canvas = canvas_open((Wish){0});
    canvas_paint_range(&canvas, 0, 1, 1);
    glUseProgram(canvas.painter);
    glTransformFeedbackVaryings(canvas.painter, 1, (const char *[]){"absent"}, GL_SEPARATE_ATTRIBS);
    glLinkProgram(canvas.painter);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); /* so that either back end needs a program */
    run_a_frame();
    assert_int_equal(gl_integer(GL_CURRENT_PROGRAM), canvas.painter);
    assert_grey(&canvas, 1);
    glUseProgram(0);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glAccum(GL_RETURN, 0.5F);
    assert_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

SUITE(CASE(wild_values), CASE(no_context), CASE(zero_size), CASE(oversized), CASE(destroyed_window),
      CASE(lost_context), CASE(failed_allocation), CASE(failed_allocation_while_giving_up_a_name),
      CASE(program_that_failed_to_relink))
