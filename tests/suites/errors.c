/* The specified errors arrive, and no others. */
#include "../support/suite.h"

static Canvas open_with_grey(float grey) {
    Canvas canvas = canvas_open((Wish){.debug = true});
    clear_accum_grey(grey);
    return canvas;
}

TEST(any_bad_operation_is_an_invalid_enum) {
    Canvas canvas = open_with_grey(0.5F);
    const GLenum bad[] = {0, GL_ACCUM - 1, GL_ADD + 1, 0xFFFFFFFF};
    for (int i = 0; i < COUNT_OF(bad); i++) {
        glAccum(bad[i], 0);
        assert_gl_error(GL_INVALID_ENUM);
        assert_no_gl_error();
    }
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(any_bad_clear_mask_clears_nothing) {
    Canvas canvas = open_with_grey(0.5F);
    fill_grey(1);
    glClearColor(0, 0, 0, 0);
    glClearAccum(0, 0, 0, 0);
    glClear(GL_ACCUM_BUFFER_BIT | GL_COLOR_BUFFER_BIT | 1);
    assert_gl_error(GL_INVALID_VALUE);
    assert_grey(&canvas, 1);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(any_different_read_and_draw_framebuffers_are_an_invalid_operation) {
    Canvas canvas = open_with_grey(0.5F);
    Canvas other = canvas;
    canvas_add_framebuffer(&other);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, canvas.framebuffer);
    for (GLenum op = GL_ACCUM; op <= GL_ADD; op++) {
        glAccum(op, 0.1F);
        assert_gl_error(GL_INVALID_OPERATION);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, canvas.framebuffer);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(surface_different_read_and_draw_surfaces_are_an_invalid_operation) {
    Canvas canvas = open_with_grey(0.5F);
    Surface other = surface_new(canvas.wish);
    make_current_apart(canvas.context, canvas.surface, other);
    glAccum(GL_MULT, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    make_current(canvas.context, canvas.surface);
    assert_accum_grey(&canvas, 0.5);
    surface_free(other);
    canvas_close(&canvas);
}

TEST(surface_clear_needs_no_matching_read_framebuffer) {
    Canvas canvas = open_with_grey(0.5F);
    glAccum(GL_MULT, 1);
    Canvas other = canvas;
    canvas_add_framebuffer(&other);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 100, 100);
    clear_accum_grey(0.25F);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(any_incomplete_framebuffer_is_an_invalid_framebuffer_operation) {
    Canvas canvas = open_with_grey(0.5F);
    GLuint empty = 0;
    glGenFramebuffers(1, &empty);
    glBindFramebuffer(GL_FRAMEBUFFER, empty);
    glAccum(GL_ADD, 1);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_no_gl_error();
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    canvas_close(&canvas);
}

TEST(any_integer_read_buffer_is_an_invalid_operation) {
    Canvas canvas = open_with_grey(0.5F);
    canvas.wish.format = GL_RGBA8UI;
    canvas_add_framebuffer(&canvas);
    glAccum(GL_LOAD, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    canvas_close(&canvas);
}

static void use_every_path(void) {
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 40; i++)
        glAccum(GL_ACCUM, 0.025F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, 4, 4);
    glAccum(GL_MULT, 0.5F);
    glDisable(GL_SCISSOR_TEST);
    glAccum(GL_RETURN, 1);
    gl_integer(GL_ACCUM_RED_BITS);
}

/* Before GLES 3.2, KHR_debug's functions have their suffix. */
#define DEBUG_FUNCTION(name)                                                                       \
    ((__typeof__(&(name)))gl_function(platform.api == API_GLES ? #name "KHR" : #name))

TEST(any_pending_error_survives) {
    Canvas canvas = canvas_open((Wish){0});
    glLineWidth(-1);
    use_every_path();
    glAccum(0, 0);
    assert_gl_error(GL_INVALID_VALUE);
    assert_no_gl_error();
    DEBUG_FUNCTION(glPopDebugGroup)();
    use_every_path();
    assert_gl_error(GL_STACK_UNDERFLOW);
    canvas_close(&canvas);
}

static void count_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                          const GLchar *text, const void *count) {
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)text;
    ++*(int *)count;
}

TEST(any_use_raises_no_error_and_no_debug_message) {
    Canvas canvas = canvas_open((Wish){.debug = true});
    int messages = 0;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    DEBUG_FUNCTION(glDebugMessageControl)
    (GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    DEBUG_FUNCTION(glDebugMessageCallback)(count_message, &messages);
    glClearAccum(0, 0, 0, 0);
    use_every_path();
    assert_no_gl_error();
    assert_int_equal(messages, 0);
    glLineWidth(-1);
    use_every_path();
    assert_gl_error(GL_INVALID_VALUE);
    assert_int_equal(messages, 1);
    canvas_close(&canvas);
}

static void try_to_change(void) {
    clear_accum_grey(0);
    glAccum(GL_LOAD, 0);
    glAccum(GL_ADD, 1);
    glAccum(GL_RETURN, 0);
}

static void assert_unchanged(Canvas *canvas) {
    assert_grey(canvas, 1);
    assert_accum_grey(canvas, 0.5);
    canvas_close(canvas);
}

TEST(any_rasterizer_discard_makes_a_silent_no_op) {
    Canvas canvas = open_with_grey(0.5F);
    require_gl(30, 30, "GL_EXT_transform_feedback");
    fill_grey(1);
    glEnable(GL_RASTERIZER_DISCARD);
    try_to_change();
    glDisable(GL_RASTERIZER_DISCARD);
    assert_unchanged(&canvas);
}

TEST(desktop_conditional_render_decides) {
    Canvas canvas = open_with_grey(0.25F);
    GLuint queries[2];
    glGenQueries(2, queries);
    for (int i = 0; i < 2; i++) {
        glBeginQuery(GL_SAMPLES_PASSED, queries[i]);
        if (i)
            canvas_paint(&canvas, 0);
        glEndQuery(GL_SAMPLES_PASSED);
    }
    fill_grey(1);
    glBeginConditionalRender(queries[0], GL_QUERY_WAIT);
    try_to_change();
    glEndConditionalRender();
    glBeginConditionalRender(queries[1], GL_QUERY_WAIT_INVERTED);
    try_to_change();
    glEndConditionalRender();
    glBeginConditionalRender(queries[1], GL_QUERY_WAIT);
    glAccum(GL_ACCUM, 0.125F);
    glEndConditionalRender();
    glBeginConditionalRender(queries[0], GL_NONE);
    assert_gl_error(GL_INVALID_ENUM);
    glAccum(GL_ACCUM, 0.125F);
    assert_unchanged(&canvas);
}

TEST(legacy_select_and_feedback_modes_make_a_silent_no_op) {
    Canvas canvas = open_with_grey(0.5F);
    fill_grey(1);
    GLuint hits[16];
    GLfloat tokens[64];
    glSelectBuffer(COUNT_OF(hits), hits);
    glFeedbackBuffer(COUNT_OF(tokens), GL_2D, tokens);
    glRenderMode(GL_SELECT);
    try_to_change();
    assert_int_equal(glRenderMode(GL_FEEDBACK), 0);
    try_to_change();
    assert_int_equal(glRenderMode(GL_RENDER), 0);
    assert_unchanged(&canvas);
}

TEST(legacy_calls_between_begin_and_end_are_an_invalid_operation) {
    Canvas canvas = canvas_open((Wish){0});
    for (int round = 0; round < 2; round++) { /* the first is before we have loaded anything */
        GLint bits = -1;
        glBegin(GL_POINTS);
        try_to_change();
        glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
        glEnd();
        assert_int_equal(bits, -1);
        assert_gl_error(GL_INVALID_OPERATION);
        if (!round)
            clear_accum_grey(0.5F);
        fill_grey(1);
    }
    assert_unchanged(&canvas);
}

SUITE(CASE(surface_clear_needs_no_matching_read_framebuffer),
      CASE(any_bad_operation_is_an_invalid_enum), CASE(any_bad_clear_mask_clears_nothing),
      CASE(any_different_read_and_draw_framebuffers_are_an_invalid_operation),
      CASE(surface_different_read_and_draw_surfaces_are_an_invalid_operation),
      CASE(any_incomplete_framebuffer_is_an_invalid_framebuffer_operation),
      CASE(any_integer_read_buffer_is_an_invalid_operation), CASE(any_pending_error_survives),
      CASE(any_use_raises_no_error_and_no_debug_message),
      CASE(any_rasterizer_discard_makes_a_silent_no_op), CASE(desktop_conditional_render_decides),
      CASE(legacy_select_and_feedback_modes_make_a_silent_no_op),
      CASE(legacy_calls_between_begin_and_end_are_an_invalid_operation))
