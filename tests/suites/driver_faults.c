/*
 * Faults of drivers, shown without the library. Each test fails where its fault is present, and
 * known_failures.py runs it to decide whether another test's failure is the driver's. Those whose
 * faults are avoided are run by cases/driver_faults.py.
 */
#include "../support/suite.h"

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>

static void blame_unless_grey(const Canvas *canvas, double grey, const char *fault) {
    Pixel *pixels = canvas_read(canvas);
    double found = pixels[0].channel[0];
    free(pixels);
    assert_no_gl_error();
    if (fabs(found - grey) > 1.0 / 255)
        fail_msg("the driver's fault: %s (%g, not %g)", fault, found, grey);
}

/* As large as a canvas, and left bound. */
static GLuint small_texture_new(void) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 23, 17);
    return texture;
}

static GLuint sampling_program_new(void) {
    return program_new("void main() { gl_Position = gl_Vertex; }",
                       "uniform sampler2D image;"
                       "void main() { color = texture2D(image, vec2(0.5)); }");
}

static void copy_to_texture(void) {
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 23, 17);
}

/* Zink of Mesa 26 fails this. The library avoids the fault by flushing after each draw. */
TEST(a_copy_does_not_overtake_a_draw_that_reads_its_texture) {
    Canvas source = canvas_open((Wish){0});
    Canvas target = source;
    canvas_add_framebuffer(&target);
    small_texture_new();
    GLuint program = sampling_program_new();
    for (int round = 0; round < 4; round++) {
        glBindFramebuffer(GL_FRAMEBUFFER, source.framebuffer);
        canvas_paint_range(&source, 0, 0.25F, 0.25F);
        free(canvas_read(&source));
        copy_to_texture();
        for (int draws = 0; draws <= round; draws++) {
            glBindFramebuffer(GL_FRAMEBUFFER, source.framebuffer);
            canvas_paint_range(&source, 0, 1, 1);
            free(canvas_read(&source));
            glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
            glUseProgram(program);
            glRectf(-1, -1, 1, 1);
        }
        copy_to_texture();
        glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
        blame_unless_grey(&target, 0.25, "a later copy reached the texture before the draw");
    }
    canvas_close(&source);
}

static void upload_grey(GLubyte grey) {
    GLubyte pixels[23 * 17 * 4];
    memset(pixels, grey, sizeof pixels);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 23, 17, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

/* Zink of Mesa 25 fails this. The library waits for the driver before it uploads. */
TEST(an_upload_does_not_overtake_a_draw_that_reads_its_texture) {
    Canvas canvas = canvas_open((Wish){0});
    small_texture_new();
    glUseProgram(sampling_program_new());
    for (int round = 0; round < 40; round++) {
        upload_grey(51);
        glFlush();
        glRectf(-1, -1, 1, 1);
        upload_grey(255);
        blame_unless_grey(&canvas, 0.2, "a later upload reached the texture before the draw");
        small_texture_new();
    }
    canvas_close(&canvas);
}

/* Zink of Mesa 22 to 26 fails this. The library flushes before it uses the colour buffer. */
TEST(a_read_shows_a_clear_that_it_partly_overlaps) {
    Canvas canvas = canvas_open((Wish){0});
    fill_grey(0);
    glFinish();
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 10, 10);
    fill_grey(1);
    canvas.wish.width = 16;
    canvas.wish.height = 4;
    blame_unless_grey(&canvas, 1, "the read missed the clear");
    canvas_close(&canvas);
}

/* Zink of Mesa 22.3 crashes here, as it reads the first context's memory. canvas_close avoids it.
 */
TEST(a_context_may_end_with_the_attachments_that_it_drew_to) {
    enum { BLOCK = 32 << 10 };
    mallopt(M_MMAP_THRESHOLD, BLOCK); /* so that freeing unmaps, as it otherwise does by chance */
    for (int round = 0; round < 4; round++) {
        Canvas canvas = canvas_open((Wish){0});
        for (int frame = 0; frame < 3; frame++) {
            canvas_paint(&canvas, frame);
            glFinish();
        }
        release_current();
        context_free(canvas.context);
        surface_free(canvas.surface);
        for (int hole = 0; hole < 1000; hole++)
            (void)mmap(NULL, BLOCK, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    }
}

/* Mesa 25 and 26 fail this. The library draws into such a buffer. */
TEST(a_blit_keeps_the_alpha_of_an_alpha_buffer) {
    Canvas source = canvas_open((Wish){0});
    fill_grey(1);
    Canvas target = source;
    target.wish.format = GL_ALPHA8;
    canvas_add_framebuffer(&target);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source.framebuffer);
    glBlitFramebuffer(0, 0, 23, 17, 0, 0, 23, 17, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer);
    GLubyte pixel[4] = {0};
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    if (pixel[3] != 255)
        fail_msg("the driver's fault: the blit gave alpha %d, not 255", pixel[3]);
    canvas_close(&source);
}

/* Zink of Mesa 22.3 crashes here. The library copies such a window without a blit. */
TEST(a_window_can_be_read_after_a_blit_has_decoded_it) {
    Canvas window = canvas_open((Wish){.format = GL_SRGB8_ALPHA8});
    Canvas target = window;
    canvas_add_framebuffer(&target);
    glEnable(GL_FRAMEBUFFER_SRGB);
    for (int round = 0; round < 4; round++) {
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        canvas_paint_range(&window, 0, 1, 1);
        blame_unless_grey(&window, 1, "a draw was lost");
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
        glBlitFramebuffer(0, 0, 23, 17, 0, 0, 23, 17, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
    canvas_close(&window);
}

/* Softpipe fails this. */
TEST(the_front_buffer_can_be_drawn_and_read) {
    Canvas canvas = canvas_open((Wish){0});
    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_FRONT);
    fill_grey(0.2F);
    blame_unless_grey(&canvas, 0.2, "what was drawn to the front buffer cannot be read");
    canvas_close(&canvas);
}

/* ES 3.1, section 7.3. Nothing else keeps a deleted program alive while we use our own. */
TEST(a_pipeline_keeps_its_deleted_active_program) {
    Canvas canvas = canvas_open((Wish){0});
    require_gl(41, 31, NULL);
    canvas_paint(&canvas, 0);
    GLuint pipeline = 0;
    glGenProgramPipelines(1, &pipeline);
    glActiveShaderProgram(pipeline, canvas.painter);
    glDeleteProgram(canvas.painter);
    assert_no_gl_error();
    if (!glIsProgram(canvas.painter))
        fail_msg("the driver's fault: it deleted the active program of a pipeline");
    canvas_close(&canvas);
}

static void draw_and_read(Wish wish) {
    Canvas canvas = canvas_open(wish);
    canvas_paint_range(&canvas, 0, 0.5F, 0.5F);
    GLubyte pixel[4] = {0};
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    if (glGetError() || abs(pixel[0] - 128) > 1)
        fail_msg("the driver's fault: a plain drawing could not be made or read");
    canvas_close(&canvas);
}

TEST(a_surface_can_be_drawn_and_read) {
    draw_and_read((Wish){0});
}

TEST(a_multisampled_surface_can_be_drawn_and_read) {
    draw_and_read((Wish){.samples = 4});
}

TEST(an_empty_surface_may_be_current_for_a_while) {
    Canvas canvas = canvas_open((Wish){0});
    make_current(canvas.context, surface_new((Wish){.width = 0, .height = 0}));
    make_current(canvas.context, canvas.surface);
    fill_grey(1);
    blame_unless_grey(&canvas, 1, "the context stopped working");
    canvas_close(&canvas);
}

/* GL 1.3, section 4.3.2. Without framebuffer objects, nothing else resolves the samples. */
TEST(reading_pixels_resolves_their_samples) {
    Canvas canvas = canvas_open((Wish){.samples = 4});
    fill_grey(0);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25F, GL_FALSE);
    canvas_paint_range(&canvas, 0, 1, 1);
    canvas.wish.samples = 0;
    blame_unless_grey(&canvas, 0.25, "glReadPixels gave one sample");
    canvas_close(&canvas);
}

TEST(an_implicitly_resolved_renderbuffer_can_be_read) {
    Canvas canvas = canvas_open((Wish){0});
    canvas_resolve_implicitly(&canvas, GL_RENDERBUFFER);
    fill_grey(1);
    assert_no_gl_error();
    free(canvas_read(&canvas));
    if (glGetError())
        fail_msg("the driver's fault: it refuses glReadPixels, as if for explicit samples");
    canvas_close(&canvas);
}

/* On Mesa 22.3, zink crashes lavapipe. */
TEST(an_implicitly_resolved_texture_can_be_drawn_to) {
    Canvas canvas = canvas_open((Wish){0});
    GLuint plain = canvas.framebuffer;
    canvas_resolve_implicitly(&canvas, GL_TEXTURE);
    for (int i = 0; i < 2; i++) {
        fill_grey((float)i);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, plain);
        glBlitFramebuffer(0, 0, 23, 17, 0, 0, 23, 17, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, canvas.framebuffer);
    }
    canvas_paint_range(&canvas, 0, 0.5F, 0.5F);
    blame_unless_grey(&canvas, 0.5, "a draw was lost");
    canvas_close(&canvas);
}

static void *draw_often(void *data) {
    Canvas *canvas = data;
    make_current(canvas->context, canvas->surface);
    for (int i = 0; i < 100; i++) {
        Canvas target = *canvas;
        canvas_add_framebuffer(&target);
        canvas_paint_range(&target, 0, 0.5F, 0.5F);
        canvas->painter = target.painter;
        blame_unless_grey(&target, 0.5, "another thread spoilt the image");
        canvas_delete_framebuffer(&target);
    }
    release_current();
    return NULL;
}

TEST(threads_may_draw_at_once) {
    Canvas canvases[8];
    pthread_t threads[COUNT_OF(canvases)];
    for (int i = 0; i < COUNT_OF(canvases); i++)
        canvases[i] = canvas_open((Wish){0});
    release_current();
    for (int i = 0; i < COUNT_OF(canvases); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, draw_often, &canvases[i]), 0);
    for (int i = 0; i < COUNT_OF(canvases); i++)
        pthread_join(threads[i], NULL);
}

static void finish_and_enter(const Canvas *canvas) {
    glFinish();
    make_current(canvas->context, canvas->surface);
}

/*
 * Zink 22 to 26 counts a texture's bindings over all contexts, so the copier notes a barrier for
 * it, and follows that note after the texture has been freed. GL 4.6, section 5.3, is met.
 */
TEST(a_context_may_copy_and_delete_a_texture_that_another_has_sampled) {
    mallopt(M_PERTURB, 0xA5); /* freed memory is spoilt at once, not by chance */
    Canvas copier = canvas_open((Wish){0});
    Canvas sampler = canvas_open_sharing((Wish){0}, copier.context);
    GLuint program = sampling_program_new();
    for (int round = 0; round < 32; round++) {
        GLuint texture = small_texture_new();
        upload_grey(51);
        glUseProgram(program);
        glRectf(-1, -1, 1, 1);
        glBindTexture(GL_TEXTURE_2D, 0);

        finish_and_enter(&copier);
        GLuint reader = 0;
        glGenFramebuffers(1, &reader);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, reader);
        glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture,
                               0);
        small_texture_new();
        copy_to_texture();
        glBindFramebuffer(GL_READ_FRAMEBUFFER, copier.framebuffer);
        glDeleteFramebuffers(1, &reader);
        glDeleteTextures(1, &texture);

        finish_and_enter(&sampler);
        for (int frame = 0; frame < 4; frame++) {
            canvas_paint(&sampler, 0);
            glFinish();
        }
    }
    finish_and_enter(&copier);
    canvas_paint_range(&copier, 0, 0.5F, 0.5F);
    blame_unless_grey(&copier, 0.5, "a draw was lost");
}

SUITE(CASE(a_window_can_be_read_after_a_blit_has_decoded_it),
      CASE(the_front_buffer_can_be_drawn_and_read),
      CASE(an_empty_surface_may_be_current_for_a_while),
      CASE(an_implicitly_resolved_texture_can_be_drawn_to),
      CASE(a_copy_does_not_overtake_a_draw_that_reads_its_texture),
      CASE(a_pipeline_keeps_its_deleted_active_program),
      CASE(a_multisampled_surface_can_be_drawn_and_read), CASE(a_surface_can_be_drawn_and_read),
      CASE(reading_pixels_resolves_their_samples),
      CASE(an_implicitly_resolved_renderbuffer_can_be_read), CASE(threads_may_draw_at_once),
      CASE(a_context_may_copy_and_delete_a_texture_that_another_has_sampled),
      CASE(an_upload_does_not_overtake_a_draw_that_reads_its_texture),
      CASE(a_read_shows_a_clear_that_it_partly_overlaps),
      CASE(a_context_may_end_with_the_attachments_that_it_drew_to),
      CASE(a_blit_keeps_the_alpha_of_an_alpha_buffer))
