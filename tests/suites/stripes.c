/* What only the CPU back end has: stripes, 16-bit sums, routes, and memory of its own. */
#include "../mocks/spy.h"
#include "../support/memory_limit.h"
#include "../support/suite.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

/* A trail, over stripes that do not divide the height. */
static void run_large(Wish wish) {
    wish.width = 301;
    wish.height = 263;
    Canvas canvas = canvas_open(wish);
    Model model = model_new(&canvas);
    model_clear(&model, 0.1F, 0.2F, 0.3F, 0.4F);
    for (int frame = 0; frame < 2; frame++) {
        model_accum(&model, GL_MULT, 0.6F);
        model_sample(&model, 0.4F);
        model_accum(&model, GL_RETURN, 1);
    }
    model_scissor(&model, 3, 5, 290, 250);
    model_sample(&model, 0.1F);
    model_accum(&model, GL_RETURN, 0.9F);
    model_mask(&model, true, false, true, false);
    model_accum(&model, GL_RETURN, 0.7F);
    model_verify(&model, 1);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(any_large_image_has_every_pixel_in_place) {
    run_large((Wish){0});
    run_large((Wish){.format = GL_RGB8});
}

TEST(object_large_deep_image_has_every_pixel_in_place) {
    run_large((Wish){.format = GL_RGBA16F});
}

TEST(any_sum_of_white_does_not_overflow_16_bits) {
    Canvas canvas = canvas_open((Wish){0});
    for (int count = 256; count < 260; count++) {
        fill_grey(1);
        for (int i = 0; i < count; i++)
            glAccum(i ? GL_ACCUM : GL_LOAD, 0.002F);
        assert_accum_grey(&canvas, count * 0.002);
    }
    canvas_close(&canvas);
}

TEST(spied_drawable_may_exceed_the_largest_texture) {
    fresh_spy()->largest_texture = 64;
    Canvas canvas = canvas_open((Wish){.width = 150, .height = 70});
    Model model = model_new(&canvas);
    Random random = random_seeded(9);
    model_clear(&model, 0, 0, 0, 0);
    model_run_random(&model, &random, 60, true);
    model_free(&model);
    canvas_close(&canvas);
}

/* GLES promises only GL_RGBA, and the one other format that the driver names. */
TEST(strict_gles_is_not_asked_for_bgra_unless_it_offers_that) {
    fresh_spy()->refuse_unnamed_reads = true;
    run_large((Wish){.format = GL_RGB8});
    run_large((Wish){0});
}

static void use_all_memory(void) {
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_ACCUM, 0.25F);
    glAccum(GL_RETURN, 1);
}

static long long heap_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    return (long long)heap.uordblks + (long long)heap.hblkhd;
}

static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    while (readdir(tasks))
        count++;
    closedir(tasks);
    return count;
}

/* Mesa's textures are on the heap too, so this counts them. */
TEST(heap_takes_at_most_32_bytes_a_pixel_and_no_thread_starts) {
    Canvas canvas = canvas_open((Wish){0});
    use_all_memory();
    canvas_resize(&canvas, 1920, 1080);
    canvas_paint(&canvas, 0);
    glFinish();
    int threads = thread_count();
    long long before = heap_bytes();
    use_all_memory();
    assert_in_range(heap_bytes() - before, 23LL * 1920 * 1080, 32LL * 1920 * 1080);
    assert_int_equal(thread_count(), threads);
    canvas_close(&canvas);
}

/* The sums take 128 MB here, and the values 256 MB. */
TEST(exhausted_heap_gives_out_of_memory) {
    Canvas canvas = canvas_open((Wish){.width = 4096, .height = 4096});
    fill_grey(1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 8, 8);
    glFinish();
    canvas.wish.width = canvas.wish.height = 8;
    for (int megabytes = 64; megabytes <= 192; megabytes += 128) {
        allow_more_memory((long long)megabytes << 20);
        use_all_memory();
        allow_more_memory(0);
        assert_gl_error(GL_OUT_OF_MEMORY);
        assert_grey(&canvas, 1);
    }
    glAccum(GL_LOAD, 0.5F);
    assert_accum_grey(&canvas, 0.5);
    canvas_close(&canvas);
}

SUITE(CASE(strict_gles_is_not_asked_for_bgra_unless_it_offers_that),
      CASE(any_large_image_has_every_pixel_in_place),
      CASE(object_large_deep_image_has_every_pixel_in_place),
      CASE(any_sum_of_white_does_not_overflow_16_bits),
      CASE(spied_drawable_may_exceed_the_largest_texture),
      CASE(heap_takes_at_most_32_bytes_a_pixel_and_no_thread_starts),
      CASE(exhausted_heap_gives_out_of_memory))
