/* Programs that go wrong in one way each, twice over. cases/log.py reads what the log says. */
#include "../support/suite.h"

#include <stdio.h>
#include <string.h>

static struct {
    int count;
    GLenum type, severity;
    char text[256];
} heard;

static void hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                 const GLchar *text, const void *data) {
    (void)source, (void)id, (void)length, (void)data;
    heard.count++;
    heard.type = type;
    heard.severity = severity;
    snprintf(heard.text, sizeof heard.text, "%s", text);
}

static Canvas open_listening(void) {
    Canvas canvas = canvas_open((Wish){.debug = true});
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glDebugMessageCallback(hear, NULL);
    return canvas;
}

static void assert_refused(GLenum op, GLenum error, const char *words) {
    for (int i = 0; i < 2; i++) {
        heard.count = 0;
        glAccum(op, 1);
        assert_gl_error(error);
        assert_int_equal(heard.count, 1);
        assert_int_equal(heard.type, error ? GL_DEBUG_TYPE_ERROR : GL_DEBUG_TYPE_OTHER);
        assert_int_equal(heard.severity, error ? GL_DEBUG_SEVERITY_HIGH : GL_DEBUG_SEVERITY_LOW);
        assert_non_null(strstr(heard.text, words));
    }
}

TEST(bad_operation) {
    open_listening();
    assert_refused(0, GL_INVALID_ENUM, "unknown operation");
}

TEST(bad_mask) {
    open_listening();
    for (int i = 1; i <= 2; i++) {
        glClear(GL_ACCUM_BUFFER_BIT | 1);
        assert_gl_error(GL_INVALID_VALUE);
        assert_int_equal(heard.type, GL_DEBUG_TYPE_ERROR);
    }
}

TEST(in_primitive) {
    open_listening();
    for (int i = 0; i < 2; i++) { /* the first is before we have loaded anything */
        heard.type = 0;
        glBegin(GL_POINTS);
        glAccum(GL_LOAD, 1);
        glEnd();
        assert_gl_error(GL_INVALID_OPERATION);
        assert_int_equal(heard.type, GL_DEBUG_TYPE_ERROR);
        gl_integer(GL_ACCUM_RED_BITS);
    }
}

TEST(other_read_framebuffer) {
    Canvas canvas = open_listening();
    Canvas other = canvas;
    canvas_add_framebuffer(&other);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, canvas.framebuffer);
    assert_refused(GL_LOAD, GL_INVALID_OPERATION, "bound for reading");
}

TEST(other_read_drawable) {
    Canvas canvas = open_listening();
    make_current_apart(canvas.context, canvas.surface, surface_new(canvas.wish));
    assert_refused(GL_LOAD, GL_INVALID_OPERATION, "current for reading");
}

TEST(incomplete) {
    open_listening();
    GLuint empty = 0;
    glGenFramebuffers(1, &empty);
    glBindFramebuffer(GL_FRAMEBUFFER, empty);
    /* Mesa tells the callback of an incomplete framebuffer when it is first used. */
    glCheckFramebufferStatus(GL_FRAMEBUFFER);
    assert_refused(GL_ADD, GL_INVALID_FRAMEBUFFER_OPERATION, "incomplete");
}

TEST(integer_buffer) {
    Canvas canvas = open_listening();
    canvas.wish.format = GL_RGBA8UI;
    canvas_add_framebuffer(&canvas);
    assert_refused(GL_LOAD, GL_INVALID_OPERATION, "integers");
}

TEST(rasterizer_discard) {
    open_listening();
    glEnable(GL_RASTERIZER_DISCARD);
    assert_refused(GL_LOAD, GL_NO_ERROR, "GL_RASTERIZER_DISCARD");
}

TEST(select_mode) {
    open_listening();
    static GLuint hits[4];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    assert_refused(GL_LOAD, GL_NO_ERROR, "select");
}

TEST(failed_condition) {
    open_listening();
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    assert_refused(GL_LOAD, GL_NO_ERROR, "conditional render");
}

TEST(no_read_buffer) {
    open_listening();
    glReadBuffer(GL_NONE);
    assert_refused(GL_ACCUM, GL_NO_ERROR, "read buffer");
}

TEST(no_draw_buffer) {
    open_listening();
    glDrawBuffers(1, (GLenum[]){GL_NONE});
    assert_refused(GL_RETURN, GL_NO_ERROR, "draw buffer");
}

TEST(empty_scissor) {
    open_listening();
    glEnable(GL_SCISSOR_TEST);
    glScissor(1000, 0, 5, 5);
    assert_refused(GL_RETURN, GL_NO_ERROR, "scissor");
}

static void average(Wish wish) {
    Canvas canvas = canvas_open(wish);
    fill_grey(1);
    glAccum(GL_LOAD, 0.5F);
    fill_grey(0);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
    Pixel *pixels = canvas_read(&canvas);
    assert_in_range(pixels[0].channel[0] * 255, 127, 128);
    free(pixels);
    canvas_close(&canvas);
}

TEST(healthy) {
    average((Wish){0});
}

TEST(without_alpha) {
    average((Wish){.format = GL_RGB8});
}

TEST(with_native_buffer) {
    average((Wish){.native = true});
}

TEST(with_a_request) {
    XFree(glXChooseVisual(platform.display, 0, (int[]){GLX_RGBA, GLX_ACCUM_RED_SIZE, 8, None}));
    average((Wish){0});
}

TEST(never_accumulates) {
    canvas_open((Wish){0});
    fill_grey(1);
}

TEST(weights_of_zero) {
    Canvas canvas = canvas_open((Wish){0});
    const int samples = 8;
    fill_grey(1);
    glAccum(GL_LOAD, (float)(int)(1.0F / (float)samples));
    assert_accum_grey(&canvas, 0);
}

/* Prints what 2,048 white samples come to. */
TEST(long_sum) {
    Canvas canvas = canvas_open((Wish){0});
    fill_grey(1);
    for (int i = 0; i < 2048; i++)
        glAccum(GL_ACCUM, 0.0004F);
    glAccum(GL_RETURN, 1);
    Pixel *pixels = canvas_read(&canvas);
    printf("# level %.0f\n", pixels[0].channel[0] * 255);
    free(pixels);
}

/* Prints a trail through two framebuffer objects in turn. */
TEST(alternating_trail) {
    Canvas objects[2] = {canvas_open((Wish){0})};
    objects[1] = objects[0];
    canvas_add_framebuffer(&objects[1]);
    for (int frame = 0; frame < 4; frame++) {
        glBindFramebuffer(GL_FRAMEBUFFER, objects[frame % 2].framebuffer);
        fill_grey(frame ? 0 : 1);
        glAccum(GL_MULT, 0.5F);
        glAccum(GL_ACCUM, 0.5F);
        glAccum(GL_RETURN, 1);
        Pixel *pixels = canvas_read(&objects[frame % 2]);
        printf("# level %.0f\n", pixels[0].channel[0] * 255);
        free(pixels);
    }
}

TEST(impossible_depth) {
    int list[] = {GLX_RGBA, GLX_ACCUM_RED_SIZE, 16, GLX_DEPTH_SIZE, 999, None};
    assert_null(glXChooseVisual(platform.display, 0, list));
}

TEST(too_many_bits) {
    assert_null(
        glXChooseVisual(platform.display, 0, (int[]){GLX_RGBA, GLX_ACCUM_RED_SIZE, 64, None}));
}

SUITE(CASE(bad_operation), CASE(bad_mask), CASE(in_primitive), CASE(other_read_framebuffer),
      CASE(other_read_drawable), CASE(incomplete), CASE(integer_buffer), CASE(rasterizer_discard),
      CASE(select_mode), CASE(failed_condition), CASE(no_read_buffer), CASE(no_draw_buffer),
      CASE(empty_scissor), CASE(healthy), CASE(without_alpha), CASE(with_native_buffer),
      CASE(with_a_request), CASE(never_accumulates), CASE(weights_of_zero), CASE(long_sum),
      CASE(alternating_trail), CASE(impossible_depth), CASE(too_many_bits))
