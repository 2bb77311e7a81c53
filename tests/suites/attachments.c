/* Framebuffer objects with several attachments, and attachments of every kind. */
#include "../support/suite.h"

#include <math.h>

static void attach_new(const Canvas *canvas, GLenum attachment, GLenum format) {
    GLuint name = 0;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorage(GL_RENDERBUFFER, format, canvas->wish.width, canvas->wish.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static Canvas open_with_three(void) {
    Canvas canvas = canvas_open((Wish){0});
    attach_new(&canvas, GL_COLOR_ATTACHMENT1, GL_RGBA8);
    attach_new(&canvas, GL_COLOR_ATTACHMENT2, GL_RGBA8);
    glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2});
    fill_grey(0.2F);
    return canvas;
}

static void assert_three(const Canvas *canvas, double first, double second, double third) {
    const double expected[] = {first, second, third};
    for (int i = 0; i < 3; i++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
        assert_grey(canvas, expected[i]);
    }
}

TEST(return_reaches_every_draw_buffer_and_no_other) {
    Canvas canvas = open_with_three();
    clear_accum_grey(0.8F);
    glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2});
    glAccum(GL_RETURN, 1);
    assert_three(&canvas, 0.8, 0.2, 0.8);
    glDrawBuffers(2, (GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT1});
    glAccum(GL_RETURN, 0.5F);
    assert_three(&canvas, 0.8, 0.4, 0.8);
    glDrawBuffers(1, (GLenum[]){GL_NONE});
    glAccum(GL_RETURN, 0);
    assert_three(&canvas, 0.8, 0.4, 0.8);
    canvas_close(&canvas);
}

TEST(each_draw_buffer_has_its_own_mask) {
    Canvas canvas = open_with_three();
    bool es = platform.api == API_GLES;
    require_gl(30, 32, es ? "GL_OES_draw_buffers_indexed" : "GL_EXT_draw_buffers2");
    PFNGLCOLORMASKIPROC mask = gl_function(es ? "glColorMaskiOES" : "glColorMaskIndexedEXT");
    mask(0, 0, 0, 0, 0);
    mask(2, 0, 0, 0, 0);
    for (int i = 0; i < 10; i++) /* more than a batch: the store must not be masked */
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.3F);
    glAccum(GL_RETURN, 1);
    assert_three(&canvas, 0.2, 0.6, 0.2);
    canvas_close(&canvas);
}

TEST(the_read_buffer_may_change_format_within_a_batch) {
    Canvas canvas = canvas_open((Wish){0});
    attach_new(&canvas, GL_COLOR_ATTACHMENT1, GL_RGBA16F);
    fill_grey(0.4F);
    glDrawBuffers(2, (GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT1});
    fill_grey(1.0F / 1024);
    glDrawBuffers(1, (GLenum[]){GL_COLOR_ATTACHMENT0});
    glAccum(GL_LOAD, 0.5F);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glAccum(GL_ACCUM, 256);
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    glAccum(GL_ACCUM, 0.5F);
    assert_accum_grey(&canvas, 0.65);
    canvas_close(&canvas);
}

TEST(with_no_read_buffer_only_load_and_accum_do_nothing) {
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(0.25F);
    fill_grey(1);
    glReadBuffer(GL_NONE);
    glAccum(GL_LOAD, 1);
    glAccum(GL_ACCUM, 1);
    glAccum(GL_ADD, 0.25F);
    glAccum(GL_RETURN, 1);
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    assert_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

static GLuint texture_new(GLenum target) {
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    if (target == GL_TEXTURE_2D || target == GL_TEXTURE_CUBE_MAP)
        glTexStorage2D(target, 2, GL_RGBA8, 38, 38);
    else
        glTexStorage3D(target, 2, GL_RGBA8, 38, 38, 4);
    glBindTexture(target, 0);
    return name;
}

TEST(the_size_comes_from_any_kind_of_texture_and_not_from_the_viewport) {
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_2D_ARRAY,
                                     GL_TEXTURE_3D};
    Canvas canvas = canvas_open((Wish){.width = 19, .height = 19});
    glViewport(0, 0, 2, 2);
    for (int i = 0; i < COUNT_OF(targets); i++) {
        if (targets[i] == GL_TEXTURE_2D_ARRAY && !has_gl(30, 30, "GL_EXT_texture_array"))
            continue;
        GLuint texture = texture_new(targets[i]);
        glGenFramebuffers(1, &canvas.framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, canvas.framebuffer);
        if (i < 2) {
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                   i ? GL_TEXTURE_CUBE_MAP_NEGATIVE_Y : GL_TEXTURE_2D, texture, 1);
        } else {
            glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 1, 1);
        }
        fill_grey(0.8F);
        glAccum(GL_LOAD, 0.5F);
        assert_no_gl_error();
        assert_accum_grey(&canvas, 0.4);
        assert_int_equal(gl_integer(GL_TEXTURE_BINDING_2D) + gl_integer(GL_TEXTURE_BINDING_3D), 0);
    }
    canvas_close(&canvas);
}

static void run_implicitly_resolved(GLenum kind) {
    Canvas canvas = canvas_open((Wish){.width = 32, .height = 32});
    canvas_resolve_implicitly(&canvas, kind);
    glViewport(0, 0, 16, 16);
    fill_grey(1);
    glAccum(GL_LOAD, 0.5F);
    fill_grey(0);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
    assert_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(an_implicitly_resolved_texture_has_its_own_size) {
    run_implicitly_resolved(GL_TEXTURE);
}

TEST(an_implicitly_resolved_renderbuffer_has_its_own_size) {
    run_implicitly_resolved(GL_RENDERBUFFER);
}

TEST(each_framebuffer_object_has_its_own_buffer) {
    Canvas first = canvas_open((Wish){0});
    clear_accum_grey(0.2F);
    Canvas second = first;
    canvas_add_framebuffer(&second);
    clear_accum_grey(0.6F);
    assert_accum_grey(&second, 0.6);
    glBindFramebuffer(GL_FRAMEBUFFER, first.framebuffer);
    assert_accum_grey(&first, 0.2);
    canvas_close(&first);
}

TEST(an_attachment_may_be_deleted_and_stay_attached) {
    Canvas canvas = canvas_open((Wish){0});
    fill_grey(1);
    glAccum(GL_LOAD, 0.5F);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDeleteRenderbuffers(2, (GLuint[]){canvas.color, canvas.depth});
    glBindFramebuffer(GL_FRAMEBUFFER, canvas.framebuffer);
    glViewport(0, 0, 2, 2);
    assert_accum_grey(&canvas, 0.5);
    assert_false(glIsRenderbuffer(canvas.color));
    canvas_close(&canvas);
}

TEST(very_wide_and_very_tall_attachments_keep_every_pixel_in_place) {
    for (int tall = 0; tall < 2; tall++) {
        Canvas canvas = canvas_open((Wish){0});
        int length = (int)fmin(gl_integer(GL_MAX_RENDERBUFFER_SIZE), 16384) - 3;
        canvas_resize(&canvas, tall ? 2 : length, tall ? length : 2);
        Model model = model_new(&canvas);
        model_clear(&model, 0, 0, 0, 0);
        for (int i = 0; i < 9; i++)
            model_sample(&model, 0.11F);
        model_scissor(&model, tall ? 0 : length - 381, tall ? length - 381 : 0, 101, 101);
        model_accum(&model, GL_RETURN, 1);
        model_verify(&model, 1);
        model_free(&model);
        canvas_close(&canvas);
    }
}

/* The last can crash zink 22.3, and so must stay last. */
SUITE(CASE(very_wide_and_very_tall_attachments_keep_every_pixel_in_place),
      CASE(an_attachment_may_be_deleted_and_stay_attached),
      CASE(return_reaches_every_draw_buffer_and_no_other), CASE(each_draw_buffer_has_its_own_mask),
      CASE(the_read_buffer_may_change_format_within_a_batch),
      CASE(with_no_read_buffer_only_load_and_accum_do_nothing),
      CASE(the_size_comes_from_any_kind_of_texture_and_not_from_the_viewport),
      CASE(each_framebuffer_object_has_its_own_buffer),
      CASE(an_implicitly_resolved_renderbuffer_has_its_own_size),
      CASE(an_implicitly_resolved_texture_has_its_own_size))
