/* glGet*v, and what a program costs that never accumulates. */
#include "../mocks/spy.h"
#include "../support/suite.h"

TEST(the_bits_read_16_in_every_type_before_any_use) {
    Canvas canvas = canvas_open((Wish){0});
    for (GLenum name = GL_ACCUM_RED_BITS; name <= GL_ACCUM_ALPHA_BITS; name++) {
        GLboolean booleans[2] = {GL_FALSE, 7};
        GLint64 wide = 0;
        GLfloat single = 0;
        GLdouble real = 0;
        glGetBooleanv(name, booleans);
        glGetInteger64v(name, &wide);
        glGetFloatv(name, &single);
        glGetDoublev(name, &real);
        assert_true(booleans[0] == GL_TRUE && booleans[1] == 7);
        assert_true(gl_integer(name) == 16 && wide == 16 && single == 16 && real == 16);
    }
    canvas_close(&canvas);
}

TEST(the_clear_value_is_clamped_and_reads_back_in_every_type) {
    Canvas canvas = canvas_open((Wish){0});
    GLfloat singles[4] = {9, 9, 9, 9};
    glGetFloatv(GL_ACCUM_CLEAR_VALUE, singles);
    assert_memory_equal(singles, ((GLfloat[]){0, 0, 0, 0}), sizeof singles);

    glClearAccum(3, -3, 0, 0.5F);
    GLdouble reals[4];
    GLboolean booleans[4];
    GLint integers[4];
    GLint64 wide[4];
    glGetFloatv(GL_ACCUM_CLEAR_VALUE, singles);
    glGetDoublev(GL_ACCUM_CLEAR_VALUE, reals);
    glGetBooleanv(GL_ACCUM_CLEAR_VALUE, booleans);
    glGetIntegerv(GL_ACCUM_CLEAR_VALUE, integers);
    glGetInteger64v(GL_ACCUM_CLEAR_VALUE, wide);
    assert_memory_equal(singles, ((GLfloat[]){1, -1, 0, 0.5F}), sizeof singles);
    assert_memory_equal(reals, ((GLdouble[]){1, -1, 0, 0.5}), sizeof reals);
    assert_memory_equal(booleans, ((GLboolean[]){1, 1, 0, 1}), sizeof booleans);
    /* Colours map linearly, with 1 as the largest integer. */
    for (int i = 0; i < 4; i++) {
        assert_true(llabs(integers[i] - (long long)(reals[i] * INT32_MAX)) <= 1);
        assert_true(llabs(wide[i] - integers[i]) <= 1);
    }
    canvas_close(&canvas);
}

TEST(the_clear_value_belongs_to_the_context) {
    Canvas first = canvas_open((Wish){0});
    glClearAccum(0.25F, 0.25F, 0.25F, 0.25F);
    Canvas second = canvas_open_sharing((Wish){0}, first.context);
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_accum_grey(&second, 0);
    canvas_close(&second);
    make_current(first.context, first.surface);
    glClear(GL_ACCUM_BUFFER_BIT);
    assert_accum_grey(&first, 0.25);
    canvas_close(&first);
}

TEST(one_clear_takes_colour_and_accumulation_together) {
    Canvas canvas = canvas_open((Wish){0});
    glClearColor(0.75F, 0.75F, 0.75F, 0.75F);
    glClearAccum(0.25F, 0.25F, 0.25F, 0.25F);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    assert_grey(&canvas, 0.75);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(clearing_alone_allocates_nothing) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    gl_integer(GL_ACCUM_RED_BITS);
    clear_accum_grey(0.5F);
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 10000; i++) {
        glScissor(i % 20, i % 13, 3, 3);
        clear_accum_grey((float)(i % 7) / 7);
    }
    assert_int_equal(spy->objects_made + spy->allocations + spy->draws, 0);
    glAccum(GL_LOAD, 1);
    glAccum(GL_RETURN, 1);
    assert_true(spy->allocations > 0);
    canvas_close(&canvas);
}

SUITE(CASE(the_bits_read_16_in_every_type_before_any_use),
      CASE(the_clear_value_is_clamped_and_reads_back_in_every_type),
      CASE(the_clear_value_belongs_to_the_context),
      CASE(one_clear_takes_colour_and_accumulation_together),
      CASE(clearing_alone_allocates_nothing))
