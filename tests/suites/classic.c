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

/* The scene at `level` within the box, and at `outside` elsewhere. */
static void assert_scene_in(const int box[4], double level, double outside) {
    static GLubyte pixels[HEIGHT][WIDTH][4];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    double tolerance = 1.5 * 255 / ((1 << (gl_integer(GL_RED_BITS) < 8 ? 5 : 8)) - 1);
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        int x = i / 3 % WIDTH;
        int y = i / 3 / WIDTH;
        bool inside = x >= box[0] && x < box[0] + box[2] && y >= box[1] && y < box[1] + box[3];
        double value = (inside ? level : outside) / (x < 20 && y < 10 ? 1 : 2) / (1 << i % 3);
        if (fabs(pixels[y][x][i % 3] - 255 * fmin(value, 1)) > tolerance)
            fail_msg("channel %d at %d,%d is %d, not %.1f", i % 3, x, y, pixels[y][x][i % 3],
                     255 * fmin(value, 1));
    }
}

static void assert_scene(double level) {
    assert_scene_in((int[]){0, 0, WIDTH, HEIGHT}, level, 0);
}

static void average(void) {
    draw_scene(1);
    accum(GL_LOAD, 0.5F);
    draw_scene(0);
    accum(GL_ACCUM, 0.5F);
    accum(GL_RETURN, 1);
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

TEST(layer_gives_an_average) {
    open_window(true);
    assert_int_equal(gl_integer(GL_ACCUM_RED_BITS), 16);
    average();
    assert_scene(0.5);
    close_window();
}

TEST(layer_gives_a_scissored_average) {
    static const int box[4] = {7, 5, 25, 18};
    open_window(true);
    draw_scene(0.2F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(box[0], box[1], box[2], box[3]);
    average();
    assert_true(glIsEnabled(GL_SCISSOR_TEST));
    assert_scene_in(box, 0.5, 0.2);
    close_window();
}

TEST(layer_gives_a_trail) {
    open_window(true);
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

TEST(layer_ignores_the_programs_state_and_keeps_it) {
    static const GLenum switches[] = {GL_ALPHA_TEST, GL_BLEND,    GL_CULL_FACE, GL_DEPTH_TEST,
                                      GL_FOG,        GL_LIGHTING, GL_TEXTURE_2D};
    open_window(true);
    glAlphaFunc(GL_NEVER, 0);
    glBlendFunc(GL_ZERO, GL_ONE);
    glCullFace(GL_FRONT_AND_BACK);
    glDepthFunc(GL_NEVER);
    draw_scene(1);
    glActiveTexture(GL_TEXTURE1);
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "red");
    for (int i = 0; i < COUNT_OF(switches); i++)
        glEnable(switches[i]);
    glViewport(1, 2, 3, 4);
    for (int i = 0; i < 10; i++)
        accum(i ? GL_ACCUM : GL_LOAD, 0.06F);
    accum(GL_RETURN, 1);
    assert_scene(0.6);
    for (int i = 0; i < COUNT_OF(switches); i++)
        assert_int_equal(glIsEnabled(switches[i]) ? switches[i] : 0, switches[i]);
    assert_int_equal(gl_integer(GL_VIEWPORT), 1);
    assert_int_equal(gl_integer(GL_TEXTURE_BINDING_2D), texture); /* on the same unit, then */
    assert_int_equal(gl_integer(GL_CURRENT_PROGRAM), 0);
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

SUITE(CASE(bystander_that_never_accumulates), CASE(layer_gives_an_average),
      CASE(layer_gives_a_scissored_average), CASE(layer_gives_a_trail),
      CASE(layer_clears_to_the_value_that_was_set),
      CASE(layer_ignores_the_programs_state_and_keeps_it),
      CASE(hopeless_layer_leaves_the_picture_alone), CASE(sum_past_one_gives_white))
