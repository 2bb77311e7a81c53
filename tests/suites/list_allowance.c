/* Geometry stays whole in the driver, and lists that make a frame keep their freedom beside it. */
#include "../support/lists.h"

/* However many calls there are, the driver gets at most this many lists of ours. */
enum { CALLS = 3000, MOST_EXTRA = 40 };

typedef enum { ONE_BIG, SMALL, SMALL_DISTINCT, TEXT, SMALL_TEXT, LATE, SMALL_LATE, SHAPES } Shape;

typedef struct {
    GLuint first;
    int count;
    int lists; /* with the callees */
} Geometry;

static void define_moves(GLuint first, int count) {
    for (int i = 0; i < count; i++)
        LIST(first + i, GL_COMPILE, move(1));
}

/* Running all of it moves by 3 for each call. */
static Geometry compile_geometry(Shape shape, GLenum mode) {
    bool text = shape == TEXT || shape == SMALL_TEXT;
    bool late = shape == LATE || shape == SMALL_LATE;
    int callees = text ? 128 : shape == ONE_BIG || shape == SMALL ? 1 : CALLS;
    int count = shape == ONE_BIG || shape == TEXT || shape == LATE ? 1 : CALLS;
    GLuint callee = glGenLists(callees);
    GLuint first = glGenLists(count);
    define_moves(callee, late ? 0 : callees);
    for (int list = 0, call = 0; list < count; list++) {
        glNewList(first + list, mode);
        for (int i = 0; i < CALLS / count; i++, call++) {
            move(1);
            if (text) {
                glListBase(callee);
                glCallLists(2, GL_UNSIGNED_BYTE, (GLubyte[]){'A' + call % 26, '0' + call % 10});
                glListBase(0);
            } else {
                glCallList(callee + call % callees);
                move(1);
            }
        }
        glEndList();
    }
    define_moves(callee, late ? callees : 0);
    glLoadIdentity();
    return (Geometry){first, count, count + callees};
}

static void run_geometry(Geometry geometry) {
    for (int i = 0; i < geometry.count; i++)
        glCallList(geometry.first + i);
}

static void check_every_shape(GLenum mode, bool others_accumulate) {
    for (Shape shape = 0; shape < SHAPES; shape++) {
        Canvas canvas = canvas_open((Wish){0});
        if (others_accumulate)
            LIST(glGenLists(1), GL_COMPILE, glAccum(GL_ADD, 1));
        ListSpy *spy = fresh_list_spy();
        Geometry geometry = compile_geometry(shape, mode);
        assert_in_range(spy->alive, geometry.lists, geometry.lists + MOST_EXTRA);
        assert_in_range(spy->questions, 0, 2 * MOST_EXTRA);

        spy = fresh_list_spy();
        run_geometry(geometry);
        assert_int_equal(spy->calls, geometry.count);
        assert_int_equal(spy->compiled + spy->questions, 0);
        assert_int_equal(distance_moved(), 3 * CALLS);
        canvas_close(&canvas);
    }
}

TEST(quiet_geometry_adds_few_lists_to_the_driver) {
    check_every_shape(GL_COMPILE, false);
    check_every_shape(GL_COMPILE_AND_EXECUTE, false);
}

TEST(quiet_geometry_adds_few_lists_where_other_lists_accumulate) {
    check_every_shape(GL_COMPILE, true);
}

TEST(quiet_geometry_inside_an_accumulating_list_adds_few_lists) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, move(1));
    ListSpy *spy = fresh_list_spy();
    glNewList(2, GL_COMPILE);
    glAccum(GL_ADD, 0.25F);
    for (int i = 0; i < CALLS; i++)
        glCallList(1);
    glCallList(3);
    glEndList();
    assert_in_range(spy->alive, 1, 2 * MOST_EXTRA);
    LIST(3, GL_COMPILE, glAccum(GL_ADD, 0.5F));
    assert_int_equal(distance_of(2), CALLS);
    assert_accum_grey(&canvas, 0.75);
    canvas_close(&canvas);
}

TEST(quiet_names_generated_inside_a_list_add_few_lists) {
    Canvas canvas = canvas_open((Wish){0});
    ListSpy *spy = fresh_list_spy();
    GLuint names[CALLS];
    GLuint outer = glGenLists(1);
    glNewList(outer, GL_COMPILE);
    for (int i = 0; i < CALLS; i++)
        glCallList(names[i] = glGenLists(1));
    glEndList();
    for (int i = 0; i < CALLS; i++)
        define_moves(names[i], 1);
    assert_in_range(spy->alive, CALLS, CALLS + 2 * MOST_EXTRA);
    assert_int_equal(distance_of(outer), CALLS);
    canvas_close(&canvas);
}

TEST(quiet_lists_compiled_for_every_frame_leave_nothing_behind) {
    Canvas canvas = open_with_grey(0);
    ListSpy *spy = fresh_list_spy();
    for (int frame = 0; frame < 100; frame++) {
        LIST(2, GL_COMPILE, move(1));
        LIST(1, frame % 3 ? GL_COMPILE : GL_COMPILE_AND_EXECUTE, glCallList(2), glCallList(2));
        LIST(2, GL_COMPILE, glAccum(GL_ADD, 0.004F));
        glCallList(1);
        if (frame % 2)
            glDeleteLists(1, 2);
    }
    assert_in_range(spy->alive, 0, 1);
    glLoadIdentity();
    assert_accum_grey(&canvas, 0.8);
    canvas_close(&canvas);
}

/* The inner list is given its accumulation call last. */
static void check_frame(const Canvas *canvas, bool clears, bool inner_exists, int samples) {
    GLuint frame = glGenLists(2);
    define_moves(frame + 1, inner_exists);
    glNewList(frame, GL_COMPILE);
    for (int i = 0; i < samples; i++) {
        if (clears)
            glClear(GL_COLOR_BUFFER_BIT);
        glCallList(frame + 1);
    }
    glEndList();
    LIST(frame + 1, GL_COMPILE, glAccum(GL_ADD, 0.5F / (float)samples));
    clear_accum_grey(0);
    glCallList(frame);
    assert_accum_grey(canvas, 0.5);
    glDeleteLists(frame, 2);
}

TEST(quiet_frames_may_change_their_inner_lists_after_any_geometry) {
    for (Shape shape = 0; shape < SHAPES; shape++) {
        Canvas canvas = canvas_open((Wish){0});
        compile_geometry(shape, GL_COMPILE);
        check_frame(&canvas, true, true, 66);
        check_frame(&canvas, true, false, 66);
        /* Without a glClear, nothing tells a frame from one more list of these two shapes. */
        if (shape != SMALL_DISTINCT)
            check_frame(&canvas, false, true, 4);
        if (shape != SMALL_LATE)
            check_frame(&canvas, false, false, 4);
        canvas_close(&canvas);
    }
}

TEST(quiet_frames_without_a_clear_may_hold_sixteen_samples) {
    Canvas canvas = canvas_open((Wish){0});
    check_frame(&canvas, false, false, 16);
    check_frame(&canvas, false, true, 8);
    canvas_close(&canvas);
}

TEST(quiet_frames_may_hold_many_inner_lists) {
    for (int clears = 0; clears < 2; clears++) {
        Canvas canvas = open_with_grey(0);
        int count = clears ? 192 : 24;
        glNewList(1000, GL_COMPILE);
        if (clears)
            glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 1; i <= count; i++)
            glCallList(i);
        glEndList();
        for (int i = 1; i <= count; i++)
            LIST(i, GL_COMPILE, glAccum(GL_ADD, 0.75F / (float)count));
        glCallList(1000);
        assert_accum_grey(&canvas, 0.75);
        canvas_close(&canvas);
    }
}

static void compile_many_calls(GLuint outer, GLuint inner) {
    glNewList(outer, GL_COMPILE);
    for (int i = 0; i < 500; i++)
        glCallList(inner);
    glEndList();
}

TEST(quiet_calls_of_a_list_that_accumulates_already_have_no_limit) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, glAccum(GL_ADD, 0.0005F), move(1));
    compile_many_calls(2, 1);
    glNewList(3, GL_COMPILE);
    glListBase(0);
    for (int i = 0; i < 500; i++)
        glCallLists(1, GL_UNSIGNED_INT, &(GLuint){1});
    glEndList();
    assert_int_equal(distance_of(2) + distance_of(3), 1000);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(quiet_names_are_free_again_once_their_callers_are_gone) {
    Canvas canvas = open_with_grey(0);
    compile_many_calls(1, 2);
    compile_many_calls(3, 4);
    glDeleteLists(1, 1);
    LIST(3, GL_COMPILE, move(1));
    LIST(2, GL_COMPILE, glAccum(GL_ADD, 0.25F));
    LIST(4, GL_COMPILE, glCallList(2));
    glCallList(4);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

/* The runner expects the warning once from each of these. */
TEST(late_accumulation_costs_no_geometry_and_the_advice_works) {
    Canvas canvas = open_with_grey(0);
    for (GLuint outer = 1; outer < 5; outer += 2) {
        compile_many_calls(outer, outer + 1);
        LIST(outer + 1, GL_COMPILE, move(1), glAccum(GL_ADD, 0.001F), move(1));
        assert_int_equal(distance_of(outer + 1), 2);
        assert_int_equal(distance_of(outer), 1000);
        assert_gl_error(GL_INVALID_OPERATION); /* as without us */

        compile_many_calls(outer, outer + 1);
        clear_accum_grey(0);
        assert_int_equal(distance_of(outer), 1000);
        assert_accum_grey(&canvas, 0.5);
    }
    canvas_close(&canvas);
}

TEST(late_accumulation_is_noticed_through_arrays_and_middle_lists) {
    Canvas canvas = open_with_grey(0);
    LIST(11, GL_COMPILE, glCallList(2));
    glNewList(1, GL_COMPILE);
    glListBase(10);
    for (int i = 0; i < 500; i++)
        glCallLists(1, GL_UNSIGNED_BYTE, "\1");
    glListBase(0);
    glEndList();
    LIST(2, GL_COMPILE, glAccum(GL_ADD, 0.25F));
    glCallList(11);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(native_buffers_lose_nothing_beyond_the_allowance) {
    Canvas canvas = canvas_open((Wish){.native = true});
    /* Only then does the runner's setting reach the driver, which makes Mesa's own buffer right. */
    require(glXIsDirect(platform.display, canvas.context), "direct rendering");
    const float weight = 32.01F / 32767; /* 16 bits hold it, however the driver rounds */
    compile_many_calls(1, 2);
    LIST(2, GL_COMPILE, glClearColor(1, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT),
         glAccum(GL_ACCUM, weight), move(1));
    clear_accum_grey(0);
    assert_int_equal(distance_of(1), 500);
    assert_accum_grey(&canvas, 500 * weight);
    canvas_close(&canvas);
}

SUITE(CASE(quiet_geometry_adds_few_lists_to_the_driver),
      CASE(quiet_geometry_adds_few_lists_where_other_lists_accumulate),
      CASE(quiet_geometry_inside_an_accumulating_list_adds_few_lists),
      CASE(quiet_names_generated_inside_a_list_add_few_lists),
      CASE(quiet_lists_compiled_for_every_frame_leave_nothing_behind),
      CASE(quiet_frames_may_change_their_inner_lists_after_any_geometry),
      CASE(quiet_frames_without_a_clear_may_hold_sixteen_samples),
      CASE(quiet_frames_may_hold_many_inner_lists),
      CASE(quiet_calls_of_a_list_that_accumulates_already_have_no_limit),
      CASE(quiet_names_are_free_again_once_their_callers_are_gone),
      CASE(late_accumulation_costs_no_geometry_and_the_advice_works),
      CASE(late_accumulation_is_noticed_through_arrays_and_middle_lists),
      CASE(native_buffers_lose_nothing_beyond_the_allowance))
