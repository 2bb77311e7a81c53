/* Display lists. */
#include "../support/lists.h"
#include "../support/random.h"

#include <pthread.h>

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

TEST(call_lists_takes_every_type) {
    Canvas canvas = open_with_grey(0);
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
    canvas_close(&canvas);
}

TEST(call_lists_uses_the_base_at_the_time) {
    Canvas canvas = open_with_grey(0.2F);
    LIST(1, GL_COMPILE, glCallLists(2, GL_UNSIGNED_BYTE, "\2\1"));
    LIST(301, GL_COMPILE, glAccum(GL_ADD, 0.3F));
    LIST(302, GL_COMPILE, glAccum(GL_MULT, 0.5F));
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

TEST(nesting_stops_at_the_limit_and_no_sooner) {
    Canvas canvas = open_with_grey(0);
    int limit = gl_integer(GL_MAX_LIST_NESTING);
    LIST(100, GL_COMPILE, glAccum(GL_ADD, 0.01F), glCallList(100));
    glCallList(100);
    assert_accum_grey(&canvas, limit * 0.01);
    canvas_close(&canvas);
}

static void call_one(GLuint list, bool as_array) {
    if (as_array)
        glCallLists(1, GL_UNSIGNED_INT, &list);
    else
        glCallList(list);
}

TEST(all_levels_of_nesting_are_the_programs) {
    for (int way = 0; way < 4; way++) {
        Canvas canvas = open_with_grey(0);
        int limit = gl_integer(GL_MAX_LIST_NESTING);
        for (int i = 1; i <= limit; i++) {
            int level = way & 1 ? i : limit + 1 - i;
            LIST(level, GL_COMPILE, move(1), call_one(level + 1, way & 2));
        }
        assert_int_equal(distance_of(1), limit);
        canvas_close(&canvas);
    }
}

TEST(the_old_definition_lasts_until_the_list_ends) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, move(1));
    LIST(2, GL_COMPILE, move(10));
    LIST(3, GL_COMPILE, glCallList(1));
    LIST(1, GL_COMPILE_AND_EXECUTE, glCallList(2), glCallList(3), glAccum(GL_ADD, 0),
         glCallList(1));
    assert_int_equal(distance_moved(), 12);

    glNewList(4, GL_COMPILE);
    glCallList(2);
    assert_false(glIsList(4));
    glDeleteLists(4, 1);
    move(100);
    glEndList();
    assert_true(glIsList(4));
    assert_int_equal(distance_of(4), 110);
    canvas_close(&canvas);
}

/* The driver decides where they start, and whether it uses a deleted name again. */
TEST(generated_list_names_stay_small_and_consecutive) {
    Canvas canvas = open_with_grey(0);
    GLuint first = glGenLists(1);
    assert_in_range(first, 1, 1000);
    GLuint expected = first + 1;
    for (; expected < first + 15; expected++) {
        assert_int_equal(glGenLists(1), expected);
        assert_true(glIsList(expected));
        assert_false(glIsList(expected + 1));
        LIST(expected, GL_COMPILE, glCallList(first), glAccum(GL_ADD, 0.01F));
    }
    glNewList(first, GL_COMPILE);
    assert_int_equal(glGenLists(1), expected);
    glEndList();
    GLuint range = glGenLists(3);
    assert_in_range(range, expected + 1, 1000);
    assert_true(glIsList(range + 2));
    glDeleteLists(first, (GLsizei)(range + 3 - first));
    for (GLuint name = first; name < range + 3; name++)
        assert_false(glIsList(name));
    canvas_close(&canvas);
}

/* Old programs use addresses as list names, so no range is safe from them. */
TEST(any_list_name_is_the_programs_to_use) {
    Canvas canvas = open_with_grey(0);
    const ListSpy *spy = fresh_list_spy();
    LIST(1, GL_COMPILE, scene());
    const GLuint high = spy->latest - 8; /* among the names that the library has taken, and will */
    assert_true(spy->latest != 1);
    fill_grey(0);
    for (GLuint name = high; name < high + 16; name++) {
        assert_false(glIsList(name));
        glCallList(name);
    }
    assert_grey(&canvas, 0);
    glDeleteLists(high - 4, 40);
    for (GLuint i = 16; i--;)
        LIST(high + i, GL_COMPILE, glAccum(GL_ADD, 0), draw_grey((float)i / 16));
    for (GLuint i = 0; i < 16; i++) {
        assert_true(glIsList(high + i));
        glCallList(high + i);
        assert_grey(&canvas, i / 16.0);
        LIST(2, GL_COMPILE, draw_grey(1), glCallList(high + i));
        glCallList(2);
        assert_grey(&canvas, i / 16.0);
    }
    glCallList(1);
    assert_grey(&canvas, 0.4);
    canvas_close(&canvas);
}

TEST(a_conditional_render_inside_a_list_decides) {
    Canvas canvas = open_with_grey(0.5F);
    require_gl(30, 99, NULL);
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    LIST(1, GL_COMPILE, glBeginConditionalRender(query, GL_QUERY_WAIT), glAccum(GL_MULT, 0),
         glEndConditionalRender(), glAccum(GL_ADD, 0.25F));
    glCallList(1);
    assert_accum_grey(&canvas, 0.75);

    LIST(2, GL_COMPILE, glBeginConditionalRender(query, GL_QUERY_WAIT));
    LIST(3, GL_COMPILE, glEndConditionalRender());
    LIST(4, GL_COMPILE, glCallList(2), glAccum(GL_MULT, 0), glCallList(3), glAccum(GL_MULT, 0.5F));
    glCallList(4);
    assert_accum_grey(&canvas, 0.375);

    LIST(5, GL_COMPILE, glBeginConditionalRender(query, GL_QUERY_WAIT), draw_grey(1),
         glEndConditionalRender(), move(1));
    fill_grey(0);
    const ListSpy *spy = fresh_list_spy();
    assert_int_equal(distance_of(5), 1);
    assert_int_equal(spy->calls, 1);
    assert_grey(&canvas, 0);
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
    LIST(5, GL_COMPILE, glCallList(3));
    fill_grey(0);
    glBegin(GL_TRIANGLE_STRIP);
    glCallLists(1, GL_UNSIGNED_BYTE, "\5");
    glEnd();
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

TEST(a_refused_list_is_not_open) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, move(1));
    glBegin(GL_POINTS);
    glNewList(2, GL_COMPILE);
    glEnd();
    assert_gl_error(GL_INVALID_OPERATION);
    glAccum(GL_ADD, 0.5F);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(a_list_base_that_was_only_compiled_or_popped_does_not_count) {
    Canvas canvas = open_with_grey(0);
    LIST(1, GL_COMPILE, glAccum(GL_ADD, 0.25F));
    LIST(2, GL_COMPILE, glListBase(100));
    glCallLists(1, GL_UNSIGNED_BYTE, "\1");
    glPushAttrib(GL_LIST_BIT);
    glCallList(2);
    glPopAttrib();
    LIST(3, GL_COMPILE, glCallLists(1, GL_UNSIGNED_BYTE, "\1"));
    glCallList(3);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

/* Mirroring makes the order of the moves matter, as halving does that of the additions. */
typedef enum { NOTHING, MOVE, MIRROR, CALL, CALL_ARRAY, ADD, HALVE, COMMANDS } Command;
enum { MOST_NAMES = 40, LENGTH = 4 };

typedef struct {
    struct {
        Command command;
        int operand;
    } lists[MOST_NAMES + 1][LENGTH];
    int distance, direction;
    double grey;
} ListModel;

static void model_call(ListModel *model, int name) { /* NOLINT(misc-no-recursion) */
    for (int i = 0; i < LENGTH; i++) {
        Command command = model->lists[name][i].command;
        int operand = model->lists[name][i].operand;
        model->distance += command == MOVE ? operand * model->direction : 0;
        model->direction *= command == MIRROR ? -1 : 1;
        model->grey = command == HALVE ? model->grey / 2 : model->grey + (command == ADD) / 64.0;
        if (command == CALL || command == CALL_ARRAY)
            model_call(model, operand);
    }
}

static void issue(Command command, int operand) {
    if (command == MOVE)
        move(operand);
    else if (command == MIRROR)
        glScalef(-1, 1, 1);
    else if (command == CALL || command == CALL_ARRAY)
        call_one(operand, command == CALL_ARRAY);
    else if (command != NOTHING)
        glAccum(command == ADD ? GL_ADD : GL_MULT, command == ADD ? 1 / 64.0F : 0.5F);
}

/*
 * A list calls only higher names. Each round defines or deletes one, and runs another. In order,
 * the rounds go down the names, so no list changes once another calls it.
 */
static void run_random_lists(int names, Command commands, int rounds, bool in_order) {
    Canvas canvas = open_with_grey(0);
    Random random = random_seeded(names);
    ListModel model = {0};
    for (int round = 0; round < rounds; round++) {
        int name = in_order ? names - 1 - round : random_int(&random, 1, names - 1);
        GLenum mode = (GLenum[]){0, GL_COMPILE, GL_COMPILE,
                                 GL_COMPILE_AND_EXECUTE}[random_int(&random, 0, 3)];
        model.distance = 0;
        model.direction = 1;
        model.grey = 0;
        clear_accum_grey(0);
        mode ? glNewList(name, mode) : glDeleteLists(name, 1);
        for (int i = 0; i < LENGTH; i++) {
            model.lists[name][i].command =
                mode ? random_int(&random, NOTHING, (int)commands - 1) : NOTHING;
            model.lists[name][i].operand = random_int(&random, name + 1, names);
            issue(model.lists[name][i].command, model.lists[name][i].operand);
        }
        if (mode)
            glEndList();
        if (mode == GL_COMPILE_AND_EXECUTE)
            model_call(&model, name);
        name = random_int(&random, in_order ? name : 1, names - 1);
        glCallList(name);
        model_call(&model, name);
        assert_int_equal(distance_moved(), model.distance);
        if (commands > ADD)
            assert_accum_grey(&canvas, model.grey < 1 ? model.grey : 1);
    }
    canvas_close(&canvas);
}

TEST(a_few_lists_may_change_in_any_order) {
    run_random_lists(5, COMMANDS, 300, false);
}

TEST(many_lists_may_be_built_from_the_inside_out) {
    for (int names = MOST_NAMES - 5; names <= MOST_NAMES; names++)
        run_random_lists(names, COMMANDS, names - 1, true);
}

TEST(text_in_a_list_reaches_a_list_that_accumulates) {
    Canvas canvas = open_with_grey(0);
    LIST('a', GL_COMPILE, draw_grey(0.8F), glAccum(GL_ACCUM, 0.25F));
    LIST('b', GL_COMPILE, move(0));
    LIST(1, GL_COMPILE, glCallLists(3, GL_UNSIGNED_BYTE, "aba"));
    glCallList(1);
    assert_accum_grey(&canvas, 0.4);
    canvas_close(&canvas);
}

TEST(geometry_is_right_within_and_beyond_the_allowance) {
    run_random_lists(MOST_NAMES, ADD, 2000, false);
}

static void *run_list_often(void *data) {
    Canvas *canvas = data;
    make_current(canvas->context, canvas->surface);
    for (int i = 0; i < 200; i++)
        glCallList(1);
    release_current();
    return NULL;
}

TEST(threads_may_run_one_list_at_once) {
    Canvas canvases[3];
    pthread_t threads[COUNT_OF(canvases)];
    for (int i = 0; i < COUNT_OF(canvases); i++) {
        canvases[i] = canvas_open_sharing((Wish){0}, i ? canvases[0].context : NULL);
        clear_accum_grey(0);
    }
    LIST(1, GL_COMPILE, move(1), glAccum(GL_ADD, 0.002F), move(10));
    glFinish();
    release_current();
    for (int i = 0; i < COUNT_OF(canvases); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, run_list_often, &canvases[i]), 0);
    for (int i = 0; i < COUNT_OF(canvases); i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < COUNT_OF(canvases); i++) {
        make_current(canvases[i].context, canvases[i].surface);
        assert_int_equal(distance_moved(), 200 * 11);
        assert_accum_grey(&canvases[i], 0.4);
        canvas_close(&canvases[i]);
    }
}

SUITE(CASE(compile_only_records_and_replays_in_order), CASE(compile_and_execute_does_both),
      CASE(an_inner_list_may_be_defined_replaced_and_deleted_later),
      CASE(call_lists_takes_every_type), CASE(call_lists_uses_the_base_at_the_time),
      CASE(lists_are_shared_between_contexts), CASE(push_attrib_saves_the_clear_value),
      CASE(errors_come_when_the_list_runs), CASE(lists_still_run_between_begin_and_end),
      CASE(nesting_stops_at_the_limit_and_no_sooner), CASE(all_levels_of_nesting_are_the_programs),
      CASE(the_old_definition_lasts_until_the_list_ends),
      CASE(generated_list_names_stay_small_and_consecutive),
      CASE(any_list_name_is_the_programs_to_use), CASE(a_conditional_render_inside_a_list_decides),
      CASE(a_list_that_we_run_is_whole_between_begin_and_end),
      CASE(a_list_may_hold_only_the_end_of_a_primitive), CASE(a_refused_list_is_not_open),
      CASE(a_list_base_that_was_only_compiled_or_popped_does_not_count),
      CASE(a_few_lists_may_change_in_any_order), CASE(many_lists_may_be_built_from_the_inside_out),
      CASE(text_in_a_list_reaches_a_list_that_accumulates),
      CASE(geometry_is_right_within_and_beyond_the_allowance),
      CASE(threads_may_run_one_list_at_once))
