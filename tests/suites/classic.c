/*
 * A GLX program as old ones are written, on any visual with accumulation bits. It asks so little
 * that it also runs on gl4es, and on X servers of other depths.
 */
#include "../support/suite.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 45, HEIGHT = 34 };

static GLXContext context;
static Window window;

static void open_window(bool accumulates) {
    Display *display = platform.display;
    int wish[] = {GLX_RGBA, GLX_DOUBLEBUFFER,   GLX_DEPTH_SIZE,
                  16,       GLX_ACCUM_RED_SIZE, accumulates ? 16 : 0,
                  None};
    XVisualInfo *visual = glXChooseVisual(display, 0, wish);
    assert_non_null(visual);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput,
                           visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    context = glXCreateContext(display, visual, NULL, True);
    assert_true(glXMakeCurrent(display, window, context));
    glViewport(0, 0, WIDTH, HEIGHT);
    glGetError(); /* gl4es begins with one of its own */
    XFree(visual);
}

static void close_window(void) {
    assert_no_gl_error();
    glXMakeCurrent(platform.display, None, NULL);
    glXDestroyContext(platform.display, context);
    XDestroyWindow(platform.display, window);
}

/* On gl4es a later call can hide an error, so each is asked for at once. */
static void accum(GLenum op, GLfloat value) {
    glAccum(op, value);
    assert_no_gl_error();
}

/* Its channels differ, and so do its corners: the lower left has the full `level`, the rest half.
 */
static void draw_scene(float level) {
    glColor3f(level / 2, level / 4, level / 8);
    glRectf(-1, -1, 1, 1);
    glColor3f(level, level / 2, level / 4);
    glRectf(-1, -1, 2.0F * 20 / WIDTH - 1, 2.0F * 10 / HEIGHT - 1);
}

static void assert_scene(double level) {
    static GLubyte pixels[HEIGHT][WIDTH][4];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    double tolerance = 1.5 * 255 / ((1 << (gl_integer(GL_RED_BITS) < 8 ? 5 : 8)) - 1);
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        int x = i / 3 % WIDTH;
        int y = i / 3 / WIDTH;
        double value = level / (x < 20 && y < 10 ? 1 : 2) / (1 << i % 3);
        if (fabs(pixels[y][x][i % 3] - 255 * fmin(value, 1)) > tolerance)
            fail_msg("channel %d at %d,%d is %d, not %.1f", i % 3, x, y, pixels[y][x][i % 3],
                     255 * fmin(value, 1));
    }
}

TEST(bystander_that_never_accumulates) {
    open_window(false);
    for (int frame = 0; frame < 2; frame++) { /* the second clear wakes the library */
        glClear(GL_COLOR_BUFFER_BIT | (frame ? GL_ACCUM_BUFFER_BIT : 0));
        draw_scene(0.8F);
        assert_scene(0.8);
        glXSwapBuffers(platform.display, window);
    }
    close_window();
}

/* Deeper than the library lets a driver go alone. Each list draws before and after its call. */
TEST(bystander_that_nests_lists) {
    open_window(false);
    for (GLubyte name = 1; name <= 40; name++) {
        glNewList(name, GL_COMPILE);
        draw_scene(0);
        if (name % 2)
            glCallList(name - 1);
        else
            glCallLists(1, GL_UNSIGNED_BYTE, &(GLubyte){name - 1});
        assert_no_gl_error();
        draw_scene((float)name / 40);
        glEndList();
        glCallList(name);
        assert_scene(name / 40.0);
    }
    close_window();
}

TEST(layer_gives_a_trail) {
    open_window(true);
    assert_int_equal(gl_integer(GL_ACCUM_RED_BITS), 16);
    glClear(GL_ACCUM_BUFFER_BIT);
    double level = 0;
    for (int frame = 0; frame < 20; frame++) {
        draw_scene(frame % 3 ? 1 : 0);
        accum(GL_MULT, 0.75F);
        accum(GL_ACCUM, 0.25F);
        accum(GL_RETURN, 1);
        level = level * 0.75 + (frame % 3 ? 0.25 : 0);
        assert_scene(level);
        glXSwapBuffers(platform.display, window);
    }
    close_window();
}

/* The layer's glClearAccum is a stub, so the value is ours to keep. */
TEST(layer_clears_to_the_value_that_was_set) {
    open_window(true);
    glClearAccum(1, 1, 1, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    GLfloat value[4] = {0};
    glGetFloatv(GL_ACCUM_CLEAR_VALUE, value);
    assert_true(value[2] == 1);
    draw_scene(0);
    accum(GL_RETURN, 1);
    assert_scene(8);
    close_window();
}

static bool is_lit(int x, int y) {
    GLubyte pixel[4];
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0];
}

/* No query tells it on gl4es, but the middle of a rectangle and of its lower edge do. */
static GLenum polygon_mode_as_drawn(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 1, 1);
    glRectf(-0.9F, 2 * 4.5F / HEIGHT - 1, 0.9F, 0.9F);
    return is_lit(WIDTH / 2, 8) ? GL_FILL : is_lit(WIDTH / 2, 4) ? GL_LINE : GL_POINT;
}

TEST(layer_ignores_the_polygon_mode_and_keeps_it) {
    static const GLenum modes[] = {GL_LINE, GL_FILL, GL_POINT, GL_LINE};
    open_window(true);
    for (int i = 0; i < COUNT_OF(modes); i++) {
        glLineWidth(i < 3 ? 1 : 5);
        glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
        draw_scene(1);
        glPolygonMode(GL_FRONT_AND_BACK, modes[i]);
        accum(GL_LOAD, 0.5F);
        accum(GL_RETURN, 1);
        assert_scene(0.5);
        assert_int_equal(polygon_mode_as_drawn(), modes[i]);
    }
    close_window();
}

/* gl4es raises no error for them, with or without the library. */
TEST(layer_ignores_calls_between_begin_and_end) {
    open_window(true);
    draw_scene(1);
    accum(GL_LOAD, 0.5F);
    glBegin(GL_POINTS);
    glAccum(GL_MULT, 0);
    glAccum(GL_RETURN, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    glEnd();
    accum(GL_RETURN, 1);
    assert_scene(0.5);
    close_window();
}

/* gl4es has copied the inner list by then, so all that we can do is to warn. */
TEST(late_inner_list_works_once_the_outer_is_compiled_again) {
    open_window(true);
    for (int round = 0; round < 2; round++) {
        glNewList(1, GL_COMPILE);
        draw_scene(1);
        glCallList(2);
        glEndList();
        if (round)
            break;
        glNewList(2, GL_COMPILE);
        accum(GL_LOAD, 0.5F);
        accum(GL_RETURN, 1);
        glEndList();
    }
    glCallList(1);
    assert_scene(0.5);
    close_window();
}

/* For a driver on which no way of drawing works. */
TEST(hopeless_layer_leaves_the_picture_alone) {
    open_window(true);
    for (int frame = 0; frame < 3; frame++) {
        draw_scene(0.8F);
        accum(GL_LOAD, 0.5F);
        accum(GL_RETURN, 1);
        assert_scene(0.8);
    }
    close_window();
}

TEST(sum_past_one_gives_white) {
    open_window(true);
    draw_scene(1);
    accum(GL_LOAD, 0.6F);
    accum(GL_ACCUM, 0.6F);
    accum(GL_RETURN, 1);
    assert_scene(1.2);
    close_window();
}

SUITE(CASE(bystander_that_never_accumulates), CASE(bystander_that_nests_lists),
      CASE(layer_gives_a_trail), CASE(layer_clears_to_the_value_that_was_set),
      CASE(layer_ignores_the_polygon_mode_and_keeps_it),
      CASE(layer_ignores_calls_between_begin_and_end),
      CASE(late_inner_list_works_once_the_outer_is_compiled_again),
      CASE(hopeless_layer_leaves_the_picture_alone), CASE(sum_past_one_gives_white))
