/* What the library holds and asks for, however long a program runs. */
#include "../mocks/spy.h"
#include "../support/suite.h"

static void sampled_frame(int samples) {
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < samples; i++)
        glAccum(GL_ACCUM, 1.0F / (float)samples);
    glAccum(GL_RETURN, 1);
}

static void trail_frame(void) {
    glAccum(GL_MULT, 0.9F);
    glAccum(GL_ACCUM, 0.1F);
    glAccum(GL_RETURN, 1);
}

static void mixed_frames(void) {
    sampled_frame(8);
    sampled_frame(64);
    for (int i = 0; i < 12; i++)
        trail_frame();
}

/* Gives how often the library read back or waited, once it was warm. */
static int run_to_steady_state(void) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    mixed_frames();
    mixed_frames();
    Spy warm = *spy;
    for (int i = 0; i < 10; i++)
        mixed_frames();
    assert_true(spy->draws + spy->stalls > warm.draws + warm.stalls);
    assert_int_equal(spy->allocations, warm.allocations);
    assert_int_equal(spy->objects_made, warm.objects_made);
    assert_int_equal(spy->compiles, warm.compiles);
    canvas_close(&canvas);
    return spy->stalls - warm.stalls;
}

TEST(gl_steady_state_has_no_allocation_compile_or_stall) {
    assert_int_equal(run_to_steady_state(), 0);
}

TEST(cpu_steady_state_has_no_allocation_or_compile_and_one_read_a_sample) {
    assert_int_equal(run_to_steady_state(), 10 * (8 + 64 + 12));
}

TEST(gl_a_batch_of_samples_takes_one_pass) {
    int batch = samples_in_a_batch();
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    sampled_frame(1); /* with the self-test */
    spy->draws = 0;
    glClear(GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ADD, 0.5F);
    glAccum(GL_MULT, 0.5F);
    sampled_frame(batch);
    assert_int_equal(spy->draws, 1);
    canvas_close(&canvas);
}

static void assert_memory_within(const char *renderer, long long bytes_a_pixel) {
    static const GLenum formats[] = {GL_RGBA8, GL_RGBA16F, GL_RGBA32F};
    for (int i = 0; i < (platform.target == TARGET_FBO ? COUNT_OF(formats) : 1); i++) {
        Spy *spy = fresh_spy();
        spy->renderer = renderer;
        Canvas canvas = canvas_open((Wish){.format = formats[i]});
        Model model = model_new(&canvas);
        Random random = random_seeded(5);
        model_clear(&model, 0, 0, 0, 0);
        for (int j = 0; j < 40; j++) /* from RGBA16F to RGBA32F, with every copy in use */
            model_sample(&model, 1.0F / 12);
        model_run_random(&model, &random, 200, false);
        mixed_frames();
        assert_in_range(spy->peak_texture_bytes, 1,
                        bytes_a_pixel * canvas.wish.width * canvas.wish.height);
        assert_true(spy->half_float_allocations && spy->single_float_allocations);
        model_free(&model);
        canvas_close(&canvas);
    }
}

TEST(gl_memory_stays_within_64_bytes_a_pixel) {
    assert_memory_within(NULL, 64);
}

TEST(gpu_memory_stays_within_40_bytes_a_pixel) {
    assert_memory_within("A GPU", 40);
}

TEST(gpu_links_two_programs_at_most_and_in_the_first_frame) {
    Spy *spy = fresh_spy();
    spy->renderer = "A GPU";
    Canvas canvas = canvas_open((Wish){0});
    trail_frame();
    int links = spy->links;
    assert_in_range(links, 1, 2); /* a core context's window needs one with more outputs */
    for (int i = 0; i < 1000; i++)
        trail_frame();
    mixed_frames();
    assert_int_equal(spy->links, links);
    canvas_close(&canvas);
}

TEST(large_sizes_take_smaller_batches) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){.width = 4096, .height = 4096});
    fill_grey(1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 8, 8);
    sampled_frame(16);
    assert_true(spy->peak_texture_bytes <= (32 + 4LL * 4) * 4096 * 4096);
    canvas.wish.width = canvas.wish.height = 8;
    assert_grey(&canvas, 1);
    canvas_close(&canvas);
}

static unsigned long requests_for(int samples) {
    unsigned long before = XNextRequest(platform.display);
    sampled_frame(samples);
    return XNextRequest(platform.display) - before;
}

TEST(x_requests_do_not_grow_with_the_operations) {
    Canvas canvas = canvas_open((Wish){0});
    sampled_frame(64);
    unsigned long for_one = requests_for(1);
    assert_in_range(for_one, 1, 2);
    assert_int_equal(requests_for(64), for_one);
    canvas_close(&canvas);
}

/* Over indirect GLX each query is a round trip. */
TEST(wire_clears_of_a_program_that_never_accumulates_ask_nothing) {
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(0);
    glFinish();
    unsigned long before = XNextRequest(platform.display);
    for (int i = 0; i < 20; i++)
        glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glFinish();
    assert_in_range(XNextRequest(platform.display) - before, 1, 3);
    clear_accum_grey(0.5F);
    assert_accum_grey(&canvas, 0.5);
    clear_accum_grey(0);
    assert_accum_grey(&canvas, 0);
    canvas_close(&canvas);
}

static const long *heap_counter(const char *name) {
    const long *counter = dlsym(RTLD_DEFAULT, name);
    assert_non_null(counter);
    return counter;
}

TEST(heap_is_untouched_in_the_steady_state) {
    Canvas canvas = canvas_open((Wish){0});
    mixed_frames();
    mixed_frames();
    long taken = *heap_counter("heap_spy_taken");
    assert_true(taken > 0);
    mixed_frames();
    assert_int_equal(*heap_counter("heap_spy_taken"), taken);
    canvas_close(&canvas);
}

TEST(heap_and_objects_stay_flat_over_1000_cycles) {
    Spy *spy = fresh_spy();
    Canvas keeper = canvas_open((Wish){0});
    long live = *heap_counter("heap_spy_live");
    for (int i = 0; i < 1000; i++) {
        Canvas canvas = canvas_open_sharing((Wish){0}, i % 2 ? keeper.context : NULL);
        Spy before = *spy;
        sampled_frame(i % 50 < 2 ? 9 : 1);
        canvas_close(&canvas);
        make_current(keeper.context, keeper.surface);
        if (i % 2) /* an unshared context takes its objects with it, unseen */
            assert_int_equal(spy->textures + spy->programs + spy->framebuffers,
                             before.textures + before.programs + before.framebuffers);
        if (i == 1)
            live = *heap_counter("heap_spy_live");
    }
    assert_int_equal(*heap_counter("heap_spy_live"), live);
    canvas_close(&keeper);
}

TEST(heap_and_objects_stay_flat_over_1000_resizes) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    long live = 0;
    int textures = 0;
    for (int i = 0; i < 1000; i++) {
        canvas_resize(&canvas, 10 + i % 37, 10 + i % 11);
        for (int j = 0; j < 4; j++)
            trail_frame();
        assert_true(spy->texture_bytes <= 64LL * canvas.wish.width * canvas.wish.height);
        if (i == 20) {
            live = *heap_counter("heap_spy_live");
            textures = spy->textures;
        }
    }
    assert_int_equal(*heap_counter("heap_spy_live"), live);
    assert_int_equal(spy->textures, textures);
    canvas_close(&canvas);
}

SUITE(CASE(wire_clears_of_a_program_that_never_accumulates_ask_nothing),
      CASE(cpu_steady_state_has_no_allocation_or_compile_and_one_read_a_sample),
      CASE(gl_steady_state_has_no_allocation_compile_or_stall),
      CASE(gl_a_batch_of_samples_takes_one_pass), CASE(gl_memory_stays_within_64_bytes_a_pixel),
      CASE(gpu_memory_stays_within_40_bytes_a_pixel),
      CASE(gpu_links_two_programs_at_most_and_in_the_first_frame),
      CASE(large_sizes_take_smaller_batches), CASE(x_requests_do_not_grow_with_the_operations),
      CASE(heap_is_untouched_in_the_steady_state),
      CASE(heap_and_objects_stay_flat_over_1000_cycles),
      CASE(heap_and_objects_stay_flat_over_1000_resizes))
