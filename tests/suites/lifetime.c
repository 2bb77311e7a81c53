/* A buffer follows its drawable, and goes with it. */
#include "../mocks/spy.h"
#include "../support/suite.h"

#include <sys/wait.h>
#include <unistd.h>

/* Puts the grey in the store and in pending copies, so that textures must carry it. */
static void load_grey(float grey) {
    fill_grey(1);
    for (int i = 0; i < 10; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, grey / 10);
}

TEST(any_buffer_outlives_swaps_and_rebinding) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    swap_buffers(canvas.surface);
    release_current();
    make_current(canvas.context, canvas.surface);
    swap_buffers(canvas.surface);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

TEST(resizable_buffer_follows_the_size) {
    static const int sizes[][2] = {{40, 31}, {9, 50}, {64, 3}, {5, 2}};
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        canvas_resize(&canvas, sizes[i][0], sizes[i][1]);
        Model model = model_new(&canvas);
        Random random = random_seeded(i);
        model_paint(&model);
        model_accum(&model, GL_LOAD, 0.5F);
        model_run_random(&model, &random, 30, true);
        model_free(&model);
    }
    canvas_close(&canvas);
}

TEST(resizable_buffer_keeps_what_both_sizes_cover) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0, 0, 0, 0);
    for (int i = 0; i < 11; i++)
        model_sample(&model, 0.09F);
    canvas_resize(&canvas, 50, 40);
    glAccum(GL_MULT, 1);
    canvas_resize(&canvas, 23, 17);
    model_verify(&model, 1);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(window_growth_is_seen_without_a_viewport_change) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    canvas_resize(&canvas, 60, 45);
    glViewport(0, 0, 23, 17);
    load_grey(0.25F);
    assert_accum_grey(&canvas, 0.25);
    canvas_close(&canvas);
}

TEST(window_may_be_sampled_before_anything_is_drawn) {
    Canvas canvas = canvas_open((Wish){0});
    for (int frame = 0; frame < 4; frame++) {
        glAccum(GL_LOAD, 0.001F);
        glAccum(GL_ADD, 0.5F);
        assert_accum_grey(&canvas, 0.5);
        swap_buffers(canvas.surface);
    }
    canvas_close(&canvas);
}

TEST(surface_each_has_its_own_buffer_on_one_context) {
    Canvas first = canvas_open((Wish){0});
    Canvas second = first;
    second.wish.width = 40;
    second.surface = surface_new(second.wish);
    load_grey(0.2F);
    make_current(second.context, second.surface);
    load_grey(0.7F);
    make_current(first.context, first.surface);
    assert_accum_grey(&first, 0.2);
    make_current(second.context, second.surface);
    assert_accum_grey(&second, 0.7);
    surface_free(first.surface);
    canvas_close(&second);
}

TEST(surface_contents_stay_when_sharing_contexts_take_turns) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.3F);
    void *first = canvas.context;
    canvas.context = context_new(canvas.wish, first);
    make_current(canvas.context, canvas.surface);
    context_free(first);
    fill_grey(1);
    glAccum(GL_ACCUM, 0.4F);
    assert_accum_grey(&canvas, 0.7);
    canvas_close(&canvas);
}

TEST(surface_has_a_buffer_for_each_unshared_context) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.3F);
    void *stranger = context_new(canvas.wish, NULL);
    make_current(stranger, canvas.surface);
    load_grey(0.8F);
    assert_accum_grey(&canvas, 0.8);
    make_current(canvas.context, canvas.surface);
    context_free(stranger);
    assert_accum_grey(&canvas, 0.3);
    canvas_close(&canvas);
}

TEST(any_context_destroyed_while_current_works_until_released) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.3F);
    context_free(canvas.context);
    assert_accum_grey(&canvas, 0.3);
    release_current();
    surface_free(canvas.surface);
}

TEST(any_reused_handle_starts_fresh) {
    for (int i = 0; i < 6; i++) {
        Canvas canvas = canvas_open((Wish){0});
        assert_accum_grey(&canvas, 0);
        load_grey(0.5F);
        canvas_close(&canvas);
        if (i % 2) { /* X hands out the same ids on a new connection */
            platform_disconnect();
            platform_connect();
        }
    }
}

TEST(any_handle_starts_fresh_after_the_display_is_closed_on_it) {
    for (int i = 0; i < 3; i++) {
        Canvas canvas = canvas_open((Wish){0});
        assert_accum_grey(&canvas, 0);
        load_grey(0.5F);
        release_current();
        platform_disconnect();
        platform_connect();
    }
}

TEST(object_name_starts_fresh_and_frees_its_textures) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    glAccum(GL_RETURN, 1);
    assert_true(spy->texture_bytes > 0);
    glDeleteFramebuffers(1, &canvas.framebuffer);
    assert_int_equal(spy->texture_bytes, 0);
    int textures_of_the_context = spy->textures; /* the self-test's, which are empty */
    glBindFramebuffer(GL_FRAMEBUFFER, canvas.framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, canvas.color);
    assert_accum_grey(&canvas, 0);
    load_grey(0.5F);
    glDeleteFramebuffers(1, &canvas.framebuffer);
    assert_int_equal(spy->textures, textures_of_the_context);
    canvas_close(&canvas);
}

TEST(any_sharing_context_leaves_nothing_behind) {
    Spy *spy = fresh_spy();
    Canvas keeper = canvas_open((Wish){0});
    Canvas visitor = canvas_open_sharing((Wish){0}, keeper.context);
    load_grey(0.5F);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE); /* so that either back end needs a program */
    glAccum(GL_RETURN, 1);
    assert_true(spy->textures && spy->programs && spy->framebuffers);
    enum { MARKER = 777 };
    glBindFramebuffer(GL_FRAMEBUFFER, MARKER);
    canvas_close(&visitor);
    make_current(keeper.context, keeper.surface);
    assert_int_equal(spy->textures, 0);
    assert_int_equal(spy->programs, 0);
    /* Mesa shares framebuffer objects. Elsewhere they go with their context. */
    if (glIsFramebuffer(MARKER))
        assert_int_equal(spy->framebuffers, 0);
    canvas_close(&keeper);
}

TEST(glx_windows_that_go_with_their_parent_are_freed) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    int textures_of_one = 0;
    for (int i = 0; i < 10; i++) {
        Surface parent = surface_new(canvas.wish);
        make_current(canvas.context, surface_new_in(canvas.wish, parent.window));
        load_grey(0.5F);
        glAccum(GL_RETURN, 1);
        textures_of_one = i ? textures_of_one : spy->textures;
        assert_int_equal(spy->textures, textures_of_one);
        make_current(canvas.context, canvas.surface);
        surface_free(parent);
    }
    canvas_close(&canvas);
}

TEST(any_fork_leaves_parent_and_child_well) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    pid_t child = fork();
    if (!child) {
        /* Takes our locks, and fails in the driver without touching the parent's connection. */
        _exit(eglDestroyContext(EGL_NO_DISPLAY, EGL_NO_CONTEXT) ? 1 : 0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

/* Last, so that the process ends this way; the runner checks its status. */
TEST(any_exit_with_a_context_current) {
    Canvas canvas = canvas_open((Wish){0});
    load_grey(0.5F);
    assert_accum_grey(&canvas, 0.5);
}

SUITE(CASE(any_buffer_outlives_swaps_and_rebinding), CASE(resizable_buffer_follows_the_size),
      CASE(resizable_buffer_keeps_what_both_sizes_cover),
      CASE(window_growth_is_seen_without_a_viewport_change),
      CASE(window_may_be_sampled_before_anything_is_drawn),
      CASE(surface_each_has_its_own_buffer_on_one_context),
      CASE(surface_contents_stay_when_sharing_contexts_take_turns),
      CASE(surface_has_a_buffer_for_each_unshared_context),
      CASE(any_context_destroyed_while_current_works_until_released),
      CASE(any_reused_handle_starts_fresh),
      CASE(any_handle_starts_fresh_after_the_display_is_closed_on_it),
      CASE(object_name_starts_fresh_and_frees_its_textures),
      CASE(any_sharing_context_leaves_nothing_behind),
      CASE(glx_windows_that_go_with_their_parent_are_freed),
      CASE(any_fork_leaves_parent_and_child_well), CASE(any_exit_with_a_context_current))
