/* Programs that use object names which they never generated. */
#include "../support/suite.h"

enum { NAMES = 40 };

static void fill_textures(void) {
    for (GLuint name = 1; name <= NAMES; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     (GLubyte[]){name, 1, 2, 3});
    }
}

/* Through framebuffers of the same ungenerated names. */
static void check_textures(const Canvas *canvas) {
    for (GLuint name = 1; name <= NAMES; name++) {
        GLubyte texel[4] = {0};
        glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer + name);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        assert_memory_equal(texel, ((GLubyte[]){name, 1, 2, 3}), sizeof texel);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
}

static void check_attachments(const Canvas *canvas) {
    for (GLuint name = 1; name <= NAMES; name++) {
        GLint attached = 0;
        glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer + name);
        glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                              GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &attached);
        assert_int_equal(attached, name);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, canvas->framebuffer);
}

/* Leaves values both in the store, some of them negative, and in pending copies. */
static void accumulate(Model *model) {
    for (int i = 0; i < 19; i++)
        model_sample(model, i % 4 ? 0.03F : -0.08F);
}

static Model start(Canvas *canvas) {
    Model model = model_new(canvas);
    model_clear(&model, 0, 0, 0, 0);
    accumulate(&model);
    return model;
}

static void finish(Model *model) {
    model_accum(model, GL_ADD, 0.5F);
    model_verify(model, 1);
    accumulate(model);
    model_verify(model, 1);
    model_free(model);
}

static void fill_and_finish(Model *model) {
    fill_textures();
    check_textures(model->canvas);
    finish(model);
    check_attachments(model->canvas);
    check_textures(model->canvas);
}

TEST(any_names_taken_before_our_first_use_are_kept) {
    Canvas canvas = canvas_open((Wish){0});
    fill_textures();
    check_textures(&canvas);
    Model model = start(&canvas);
    finish(&model);
    check_attachments(&canvas);
    check_textures(&canvas);
    canvas_close(&canvas);
}

TEST(any_names_taken_after_our_first_use_are_given_up) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start(&canvas);
    fill_and_finish(&model);
    canvas_close(&canvas);
}

TEST(any_names_taken_by_a_sharing_context_are_given_up) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start(&canvas);
    Canvas other = canvas_open_sharing((Wish){0}, canvas.context);
    fill_textures();
    check_textures(&other);
    make_current(canvas.context, canvas.surface);
    finish(&model);
    make_current(other.context, other.surface);
    check_attachments(&other);
    check_textures(&other);
    canvas_close(&other);
    make_current(canvas.context, canvas.surface);
    canvas_close(&canvas);
}

TEST(any_names_that_are_deleted_were_never_ours) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start(&canvas);
    GLuint names[NAMES];
    for (int i = 0; i < NAMES; i++) {
        names[i] = canvas.framebuffer + i + 1;
        assert_false(glIsTexture(i + 1));
        assert_false(glIsFramebuffer(names[i]));
    }
    glDeleteFramebuffers(NAMES, names);
    glDeleteBuffers(NAMES, names);
    glBindTexture(GL_TEXTURE_2D, 30);
    for (int i = 0; i < NAMES; i++)
        names[i] = i + 1;
    glDeleteTextures(NAMES, names);
    assert_false(glIsTexture(30));
    finish(&model);
    canvas_close(&canvas);
}

TEST(any_buffer_names_are_the_programs) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start(&canvas);
    for (GLuint name = 1; name <= NAMES; name++) {
        assert_false(glIsBuffer(name));
        glBindBuffer(GL_ARRAY_BUFFER, name);
        glBufferData(GL_ARRAY_BUFFER, name, NULL, GL_STATIC_DRAW);
    }
    finish(&model);
    for (GLuint name = 1; name <= NAMES; name++) {
        GLint size = 0;
        glBindBuffer(GL_ARRAY_BUFFER, name);
        glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
        assert_int_equal(size, name);
    }
    canvas_close(&canvas);
}

enum { STALE = 12 };

/* Mesa 25 hands a deleted name out again. */
static void make_stale_names(GLuint programs[STALE], GLuint textures[STALE],
                             GLuint framebuffers[STALE], GLuint arrays[STALE]) {
    for (int i = 0; i < STALE; i++)
        programs[i] = i % 2 ? glCreateProgram() : glCreateShader(GL_VERTEX_SHADER);
    for (int i = 0; i < STALE; i++)
        (i % 2 ? glDeleteProgram : glDeleteShader)(programs[i]);
    glGenTextures(STALE, textures);
    glDeleteTextures(STALE, textures);
    glGenFramebuffers(STALE, framebuffers);
    glDeleteFramebuffers(STALE, framebuffers);
    glGenVertexArrays(STALE, arrays);
    glDeleteVertexArrays(STALE, arrays);
}

/* With a mask too, so that either back end has every kind of object. */
static Model start_with_every_object(Canvas *canvas) {
    Model model = start(canvas);
    model_mask(&model, true, false, true, true);
    model_accum(&model, GL_RETURN, 1);
    model_verify(&model, 1);
    return model;
}

static void assert_refused(void) {
    assert_int_not_equal(glGetError(), GL_NO_ERROR);
}

TEST(stale_names_reach_nothing_of_ours_by_any_call) {
    Canvas canvas = canvas_open((Wish){0});
    canvas_paint(&canvas, 0);
    GLuint programs[STALE];
    GLuint textures[STALE];
    GLuint framebuffers[STALE];
    GLuint arrays[STALE];
    make_stale_names(programs, textures, framebuffers, arrays);
    Model model = start_with_every_object(&canvas);
    for (int i = 0; i < STALE; i++) {
        GLint value = 0;
        assert_false(glIsProgram(programs[i]) || glIsShader(programs[i]) ||
                     glIsTexture(textures[i]) || glIsFramebuffer(framebuffers[i]) ||
                     glIsVertexArray(arrays[i]));
        glLinkProgram(programs[i]);
        assert_refused();
        glGetShaderiv(programs[i], GL_SHADER_TYPE, &value);
        assert_gl_error(GL_INVALID_VALUE);
        glDeleteProgram(programs[i]);
        assert_gl_error(GL_INVALID_VALUE);
        glBindVertexArray(arrays[i]);
        assert_refused();
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, textures[i], 0);
        assert_refused();
    }
    glDeleteVertexArrays(STALE, arrays);
    finish(&model);
    canvas_close(&canvas);
}

/* As from a context that the program has since replaced: this one never saw them deleted. */
TEST(stale_names_of_another_context_are_not_seen_or_deleted) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start_with_every_object(&canvas);
    for (GLuint name = 1; name <= 4 * NAMES; name++) {
        if (name != canvas.painter) {
            assert_false(glIsProgram(name));
            glDeleteProgram(name);
            assert_refused();
        }
        if (name != canvas.vertex_array) {
            assert_false(glIsVertexArray(name));
            glDeleteVertexArrays(1, &name);
        }
    }
    model_mask(&model, true, false, true, true);
    model_accum(&model, GL_RETURN, 1);
    finish(&model);
    canvas_close(&canvas);
}

TEST(any_generated_names_stay_small) {
    Canvas canvas = canvas_open((Wish){0});
    for (int i = 0; i < 400; i++) {
        glAccum(GL_ACCUM, 0.01F);
        if (i % 20 == 0)
            canvas_resize(&canvas, 10 + i / 20, 10);
    }
    GLuint texture = 0;
    GLuint framebuffer = 0;
    glGenTextures(1, &texture);
    glGenFramebuffers(1, &framebuffer);
    assert_in_range(texture, 1, 16);
    assert_in_range(framebuffer, 1, 4);
    canvas_close(&canvas);
}

TEST(legacy_names_taken_in_select_mode_and_under_pixel_transfer_are_given_up) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = start(&canvas);
    GLuint hits[8];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glPixelTransferf(GL_RED_SCALE, 0);
    for (GLuint name = 1; name <= NAMES; name++)
        glBindTexture(GL_TEXTURE_2D, name);
    glPixelTransferf(GL_RED_SCALE, 1);
    assert_int_equal(glRenderMode(GL_RENDER), 0);
    fill_and_finish(&model);
    canvas_close(&canvas);
}

static void run_with_list(bool compiled_first) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = compiled_first ? (Model){0} : start(&canvas);
    glNewList(1, GL_COMPILE);
    fill_textures();
    glEndList();
    model = compiled_first ? start(&canvas) : model;
    glCallList(1);
    check_textures(&canvas);
    finish(&model);
    check_textures(&canvas);
    canvas_close(&canvas);
}

TEST(legacy_names_in_a_list_compiled_before_our_first_use_are_kept) {
    run_with_list(true);
}

TEST(legacy_names_in_a_list_compiled_after_our_first_use_are_given_up) {
    run_with_list(false);
}

SUITE(CASE(stale_names_reach_nothing_of_ours_by_any_call),
      CASE(stale_names_of_another_context_are_not_seen_or_deleted),
      CASE(any_names_taken_before_our_first_use_are_kept),
      CASE(any_names_taken_after_our_first_use_are_given_up),
      CASE(any_names_taken_by_a_sharing_context_are_given_up),
      CASE(any_names_that_are_deleted_were_never_ours), CASE(any_buffer_names_are_the_programs),
      CASE(any_generated_names_stay_small),
      CASE(legacy_names_taken_in_select_mode_and_under_pixel_transfer_are_given_up),
      CASE(legacy_names_in_a_list_compiled_before_our_first_use_are_kept),
      CASE(legacy_names_in_a_list_compiled_after_our_first_use_are_given_up))
