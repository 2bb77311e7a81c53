/* Display lists. */
#include "../mocks/spy.h"
#include "../support/suite.h"

#define LIST(name, mode, ...) (glNewList(name, mode), __VA_ARGS__, glEndList())

static void draw_grey(float grey) {
    glColor4f(grey, grey, grey, grey);
    glRectf(-1, -1, 1, 1);
}

/* Ends with 0.1 + 0.5 * 0.2 + 0.25 * 0.8 = 0.4 in both buffers. */
static void scene(void) {
    clear_accum_grey(0.1F);
    draw_grey(0.2F);
    glAccum(GL_ACCUM, 0.5F);
    draw_grey(0.8F);
    glAccum(GL_ACCUM, 0.25F);
    glAccum(GL_RETURN, 1);
}

static Canvas open_with_grey(float grey) {
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(grey);
    return canvas;
}

TEST(compile_only_records_and_replays_in_order) {
    Canvas canvas = open_with_grey(0.9F);
    fill_grey(0);
    LIST(1, GL_COMPILE, scene());
    assert_grey(&canvas, 0);
    assert_accum_grey(&canvas, 0.9);
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_accum_grey(&canvas, 0.9);
    for (int i = 0; i < 2; i++) {
        glCallList(1);
        assert_grey(&canvas, 0.4);
    }
    canvas_close(&canvas);
}

TEST(compile_and_execute_does_both) {
    Canvas canvas = open_with_grey(0.9F);
    glNewList(5, GL_COMPILE_AND_EXECUTE);
    scene();
    assert_grey(&canvas, 0.4);
    assert_int_equal(gl_integer(GL_LIST_INDEX), 5);
    assert_int_equal(gl_integer(GL_LIST_MODE), GL_COMPILE_AND_EXECUTE);
    glEndList();
    assert_int_equal(gl_integer(GL_LIST_INDEX), 0);
    clear_accum_grey(1);
    fill_grey(0);
    glCallList(5);
    assert_grey(&canvas, 0.4);

    LIST(6, GL_COMPILE_AND_EXECUTE, glCallList(5), glAccum(GL_MULT, 0.5F));
    assert_accum_grey(&canvas, 0.2);
    glCallList(6);
    assert_accum_grey(&canvas, 0.2);
    canvas_close(&canvas);
}

TEST(an_inner_list_may_be_defined_replaced_and_deleted_later) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, draw_grey(0.2F), glCallList(2), draw_grey(0.6F), glCallList(2));
    LIST(2, GL_COMPILE, glCallList(3));
    glCallList(1);
    assert_grey(&canvas, 0.6);

    LIST(3, GL_COMPILE, draw_grey(1));
    glCallList(1);
    assert_grey(&canvas, 1);
    assert_accum_grey(&canvas, 0);

    LIST(3, GL_COMPILE, glAccum(GL_ACCUM, 0.5F));
    glCallList(1);
    assert_accum_grey(&canvas, 0.4);

    LIST(3, GL_COMPILE, glAccum(GL_ADD, 0.1F));
    glCallList(1);
    assert_accum_grey(&canvas, 0.6);

    glDeleteLists(3, 1);
    assert_false(glIsList(3));
    draw_grey(0);
    glCallList(1);
    assert_grey(&canvas, 0.6);
    assert_accum_grey(&canvas, 0.6);
    canvas_close(&canvas);
}

TEST(call_lists_uses_the_base_at_the_time_and_every_type) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, glCallLists(2, GL_UNSIGNED_BYTE, "\2\1"));
    LIST(301, GL_COMPILE, glAccum(GL_ADD, 0.3F));
    LIST(302, GL_COMPILE, glAccum(GL_MULT, 0.5F));
    const struct {
        GLenum type;
        GLuint base;
        const void *lists;
    } arrays[] = {
        {GL_BYTE, 303, (GLbyte[]){-2, -1}},       {GL_UNSIGNED_BYTE, 101, (GLubyte[]){200, 201}},
        {GL_SHORT, 601, (GLshort[]){-300, -299}}, {GL_UNSIGNED_SHORT, 0, (GLushort[]){301, 302}},
        {GL_INT, 302, (GLint[]){-1, 0}},          {GL_UNSIGNED_INT, 1, (GLuint[]){300, 301}},
        {GL_FLOAT, 300, (GLfloat[]){1, 2}},       {GL_2_BYTES, 44, "\1\1\1\2"},
        {GL_3_BYTES, 44, "\0\1\1\0\1\2"},         {GL_4_BYTES, 44, "\0\0\1\1\0\0\1\2"},
    };
    for (int i = 0; i < COUNT_OF(arrays); i++) {
        clear_accum_grey(0.1F);
        glListBase(arrays[i].base);
        glCallLists(2, arrays[i].type, arrays[i].lists);
        assert_accum_grey(&canvas, 0.2);
    }
    LIST(2, GL_COMPILE, glListBase(300), glCallList(1));
    glCallList(2);
    assert_accum_grey(&canvas, 0.4);
    glCallLists(1, GL_DOUBLE, "\1\1\1\1\1\1\1");
    assert_gl_error(GL_INVALID_ENUM);
    canvas_close(&canvas);
}

TEST(lists_are_shared_between_contexts) {
    Canvas first = canvas_open((Wish){0});
    LIST(1, GL_COMPILE, scene());
    Canvas second = canvas_open_sharing((Wish){0}, first.context);
    canvas_close(&first);
    Canvas stranger = open_with_grey(0.9F);
    glCallList(1);
    assert_accum_grey(&stranger, 0.9);
    canvas_close(&stranger);
    make_current(second.context, second.surface);
    glCallList(1);
    assert_grey(&second, 0.4);
    canvas_close(&second);
}

TEST(push_attrib_saves_the_clear_value) {
    Canvas canvas = open_with_grey(0.25F);
    glPushAttrib(GL_ACCUM_BUFFER_BIT);
    clear_accum_grey(0.75F);
    assert_accum_grey(&canvas, 0.75);
    glPopAttrib();
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(errors_come_when_the_list_runs) {
    Canvas canvas = open_with_grey(0.5F);
    LIST(1, GL_COMPILE, glAccum(0, 0));
    LIST(2, GL_COMPILE, glBegin(GL_POINTS), glAccum(GL_ADD, 1), glEnd());
    assert_no_gl_error();
    glCallList(1);
    assert_gl_error(GL_INVALID_ENUM);
    glCallList(2);
    assert_gl_error(GL_INVALID_OPERATION);
    glNewList(3, GL_COMPILE);
    glAccum(GL_ADD, 0.25F);
    glNewList(4, GL_COMPILE);
    glEndList();
    assert_gl_error(GL_INVALID_OPERATION);
    glCallList(3);
    assert_accum_grey(&canvas, 0.75);
    canvas_close(&canvas);
}

static void corners(void) {
    for (int i = 0; i < 4; i++)
        glVertex2f(i & 1 ? 1 : -1, i & 2 ? 1 : -1);
}

TEST(lists_still_run_between_begin_and_end) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, corners());
    LIST(2, GL_COMPILE, glColor4f(0.6F, 0.6F, 0.6F, 0.6F), glCallList(1));
    LIST(3, GL_COMPILE, glAccum(GL_ACCUM, 0.5F));
    fill_grey(0);
    LIST(4, GL_COMPILE_AND_EXECUTE, glBegin(GL_TRIANGLE_STRIP), glCallList(2), glEnd(),
         glCallList(3));
    fill_grey(0);
    glCallList(4);
    assert_accum_grey(&canvas, 0.6);
    glBegin(GL_TRIANGLE_STRIP);
    glCallLists(1, GL_UNSIGNED_BYTE, "\2");
    glEnd();
    assert_grey(&canvas, 0.6);

    LIST(5, GL_COMPILE, glBegin(GL_TRIANGLE_STRIP));
    fill_grey(0);
    LIST(6, GL_COMPILE_AND_EXECUTE, glCallList(5), glCallList(2), glEnd());
    assert_grey(&canvas, 0.6);
    canvas_close(&canvas);
}

static int depth_reached(GLuint list) {
    GLfloat matrix[16];
    glLoadIdentity();
    glCallList(list);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    return (int)matrix[12];
}

TEST(nesting_stops_at_the_limit_and_no_sooner) {
    Canvas canvas = open_with_grey(0);
    int limit = gl_integer(GL_MAX_LIST_NESTING);
    LIST(100, GL_COMPILE, glAccum(GL_ADD, 0.01F), glCallList(100));
    glCallList(100);
    assert_accum_grey(&canvas, limit * 0.01);
    for (int i = 1; i <= 60; i++)
        LIST(i, GL_COMPILE, glTranslatef(1, 0, 0), glCallList(i + 1));
    assert_int_equal(depth_reached(1), 60);
    for (int i = 260; i > 200; i--)
        LIST(i, GL_COMPILE, glTranslatef(1, 0, 0), glCallList(i + 1));
    assert_int_equal(depth_reached(201), 60);
    canvas_close(&canvas);
}

TEST(generated_list_names_stay_small_and_consecutive) {
    Canvas canvas = open_with_grey(0);
    for (GLuint expected = 1; expected < 30; expected += 2) {
        assert_int_equal(glGenLists(2), expected);
        assert_true(glIsList(expected + 1));
        assert_false(glIsList(expected + 2));
        LIST(expected, GL_COMPILE, glCallList(expected + 1), glAccum(GL_ADD, 0.01F));
    }
    glNewList(1, GL_COMPILE);
    assert_int_equal(glGenLists(1), 31);
    glEndList();
    glDeleteLists(1, 31);
    for (GLuint name = 1; name <= 31; name++)
        assert_false(glIsList(name));
    canvas_close(&canvas);
}

/* Old programs use addresses as list names, so no range is safe from them. */
TEST(any_list_name_is_the_programs_to_use) {
    Canvas canvas = open_with_grey(0);
    const GLuint high = 1 << 24;
    LIST(1, GL_COMPILE, scene());
    fill_grey(0);
    for (GLuint name = high; name < high + 16; name++) {
        assert_false(glIsList(name));
        glCallList(name);
    }
    assert_grey(&canvas, 0);
    glDeleteLists(high - 4, 40);
    for (GLuint i = 0; i < 16; i++)
        LIST(high + i, GL_COMPILE, draw_grey((float)i / 16));
    for (GLuint i = 0; i < 16; i++) {
        glCallList(high + i);
        assert_grey(&canvas, i / 16.0);
    }
    glCallList(1);
    assert_grey(&canvas, 0.4);
    canvas_close(&canvas);
}

TEST(a_conditional_render_inside_a_list_decides) {
    Canvas canvas = open_with_grey(0.5F);
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    LIST(1, GL_COMPILE, glBeginConditionalRender(query, GL_QUERY_WAIT), glAccum(GL_MULT, 0),
         glEndConditionalRender(), glAccum(GL_ADD, 0.25F));
    glCallList(1);
    assert_accum_grey(&canvas, 0.75);
    canvas_close(&canvas);
}

/* So they run at the driver's speed. */
TEST(lists_without_accumulation_are_whole_in_the_driver) {
    Canvas canvas = open_with_grey(0);
    LIST(9, GL_COMPILE, glAccum(GL_ADD, 1));
    glListBase(100);
    LIST(1, GL_COMPILE, glCallList(2), glTranslatef(4, 0, 0), glCallList(2));
    LIST(2, GL_COMPILE, glTranslatef(1, 0, 0));
    void (*call_in_driver)(GLuint) = (void (*)(GLuint))dlsym(RTLD_DEFAULT, "spy_call_list");
    assert_non_null(call_in_driver);
    GLfloat matrix[16];
    call_in_driver(1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_true(matrix[12] == 6);
    canvas_close(&canvas);
}

TEST(a_list_that_we_run_is_whole_between_begin_and_end) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, glAccum(GL_ADD, 1));
    LIST(2, GL_COMPILE, corners());
    LIST(3, GL_COMPILE, glColor4f(1, 1, 1, 1), glCallLists(1, GL_UNSIGNED_BYTE, "\2"));
    LIST(4, GL_COMPILE, glBegin(GL_TRIANGLE_STRIP), glCallList(3), glEnd());
    fill_grey(0);
    glCallList(4);
    assert_grey(&canvas, 1);
    fill_grey(0);
    glBegin(GL_TRIANGLE_STRIP);
    glCallList(3);
    glCallList(1);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    assert_grey(&canvas, 1);
    assert_accum_grey(&canvas, 0);
    canvas_close(&canvas);
}

TEST(a_list_may_hold_only_the_end_of_a_primitive) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, glEnd());
    LIST(2, GL_COMPILE, glAccum(GL_ADD, 0.25F));
    LIST(3, GL_COMPILE_AND_EXECUTE, glBegin(GL_POINTS), glCallList(1), glCallList(2));
    assert_int_equal(gl_integer(GL_LIST_INDEX), 0);
    glBegin(GL_POINTS);
    glCallList(1);
    glCallList(3);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

SUITE(CASE(a_list_that_we_run_is_whole_between_begin_and_end),
      CASE(a_list_may_hold_only_the_end_of_a_primitive),
      CASE(compile_only_records_and_replays_in_order), CASE(compile_and_execute_does_both),
      CASE(an_inner_list_may_be_defined_replaced_and_deleted_later),
      CASE(call_lists_uses_the_base_at_the_time_and_every_type),
      CASE(lists_are_shared_between_contexts), CASE(push_attrib_saves_the_clear_value),
      CASE(errors_come_when_the_list_runs), CASE(lists_still_run_between_begin_and_end),
      CASE(nesting_stops_at_the_limit_and_no_sooner),
      CASE(generated_list_names_stay_small_and_consecutive),
      CASE(any_list_name_is_the_programs_to_use), CASE(a_conditional_render_inside_a_list_decides),
      CASE(lists_without_accumulation_are_whole_in_the_driver))
