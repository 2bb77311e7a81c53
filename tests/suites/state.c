/* No state of the program's changes our result, and we change none of it. */
#include "../support/hostile_state.h"
#include "../support/snapshot.h"
#include "../support/suite.h"

static Canvas canvas;
static Random state_random;

static void accum_under_hostile_state(GLenum op, GLfloat value) {
    hostile_state_set(&state_random, random_real(&state_random, 0.1, 1));
    Snapshot *before = snapshot_take();
    glAccum(op, value);
    assert_no_gl_error();
    snapshot_assert_unchanged(before);
    hostile_state_reset(&canvas);
}

static void run_hostile(Wish wish) {
    canvas = canvas_open(wish);
    state_random = random_seeded(11);
    hostile_state_prepare();
    Model model = model_new(&canvas);
    model.accum = accum_under_hostile_state;
    Random random = random_seeded(12);
    model_clear(&model, 0, 0, 0, 0);
    model_run_random(&model, &random, is_indirect() ? 40 : 200, true);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(any_random_state_neither_matters_nor_changes) {
    run_hostile((Wish){0});
}

TEST(multisampled_random_state_neither_matters_nor_changes) {
    run_hostile((Wish){.samples = 4});
}

static void accumulate_half(void) {
    fill_grey(1);
    for (int i = 0; i < 10; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.05F);
    glAccum(GL_RETURN, 1);
    assert_no_gl_error();
    assert_grey(&canvas, 0.5);
}

TEST(any_program_flagged_for_deletion_stays_in_use) {
    canvas = canvas_open((Wish){0});
    require_gl(20, 20, NULL);
    canvas_paint(&canvas, 0);
    glUseProgram(canvas.painter);
    glDeleteProgram(canvas.painter);
    accumulate_half();
    GLint flagged = GL_FALSE;
    assert_int_equal(gl_integer(GL_CURRENT_PROGRAM), canvas.painter);
    glGetProgramiv(canvas.painter, GL_DELETE_STATUS, &flagged);
    assert_true(flagged);
    canvas_paint_range(&canvas, 0, 0.25F, 0.25F);
    assert_grey(&canvas, 0.25);
    assert_false(glIsProgram(canvas.painter));
    canvas_close(&canvas);
}

TEST(modern_transform_feedback_records_nothing_of_ours) {
    canvas = canvas_open((Wish){0});
    canvas_paint(&canvas, 0);
    GLuint program =
        program_new("OUT float mark; void main() { mark = 7.0; gl_Position = vec4(9); }",
                    "void main() { color = vec4(1); }");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"mark"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 8 * sizeof(GLfloat), (GLfloat[8]){0},
                 GL_STATIC_READ);

    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 1);
    accumulate_half();
    glDrawArrays(GL_POINTS, 0, 1);
    glPauseTransformFeedback();
    accumulate_half();
    assert_true(gl_integer(GL_TRANSFORM_FEEDBACK_PAUSED));
    glEndTransformFeedback();
    const GLfloat *recorded =
        glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 8 * sizeof(GLfloat), GL_MAP_READ_BIT);
    assert_memory_equal(recorded, ((GLfloat[8]){7, 7}), 8 * sizeof(GLfloat));
    canvas_close(&canvas);
}

TEST(subroutine_choices_survive) {
    canvas = canvas_open((Wish){0});
    require_gl(41, NEVER, NULL);
    const char *source = "#version 400\nsubroutine vec4 Kind(); subroutine uniform Kind kind;"
                         "subroutine(Kind) vec4 dark() { return vec4(0); }"
                         "subroutine(Kind) vec4 light() { return vec4(1); }"
                         "out vec4 color; void main() { color = kind(); }";
    GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source);
    GLuint pipeline = 0;
    glGenProgramPipelines(1, &pipeline);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program);
    for (GLuint round = 0; round < 4; round++) {
        GLuint choice = round % 2;
        glUseProgram(round < 2 ? program : 0);
        glBindProgramPipeline(round < 2 ? 0 : pipeline);
        glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, 1, &choice);
        accumulate_half();
        glGetUniformSubroutineuiv(GL_FRAGMENT_SHADER, 0, &choice);
        assert_int_equal(choice, round % 2);
    }
    canvas_close(&canvas);
}

TEST(legacy_full_attribute_stacks_do_not_matter) {
    canvas = canvas_open((Wish){0});
    for (int i = gl_integer(GL_MAX_ATTRIB_STACK_DEPTH); i > 0; i--)
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    for (int i = gl_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH); i > 0; i--)
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    accumulate_half();
    canvas_close(&canvas);
}

/* A driver may hold immediate mode back until some call needs the pixels. */
TEST(legacy_drawing_just_before_is_sampled) {
    canvas = canvas_open((Wish){0});
    fill_grey(0);
    glRectf(-1, -1, 1, 1);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1);
    assert_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(any_bound_texture_that_another_context_deleted_stays_bound) {
    canvas = canvas_open((Wish){0});
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    Canvas other = canvas_open_sharing((Wish){0}, canvas.context);
    glDeleteTextures(1, &texture);
    canvas_close(&other);
    make_current(canvas.context, canvas.surface);
    accumulate_half();
    assert_int_equal(gl_integer(GL_TEXTURE_BINDING_2D), texture);
    assert_false(glIsTexture(texture));
    canvas_close(&canvas);
}

SUITE(CASE(any_bound_texture_that_another_context_deleted_stays_bound),
      CASE(any_random_state_neither_matters_nor_changes),
      CASE(multisampled_random_state_neither_matters_nor_changes),
      CASE(any_program_flagged_for_deletion_stays_in_use),
      CASE(modern_transform_feedback_records_nothing_of_ours), CASE(subroutine_choices_survive),
      CASE(legacy_full_attribute_stacks_do_not_matter), CASE(legacy_drawing_just_before_is_sampled))
