/* What the drivers of GPUs have and ours lack, by a mock; and what each operation would cost there.
 */
#include "../support/suite.h"

#include "../mocks/gpu.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static Gpu *pretend(Gpu traits) {
    Gpu *gpu = dlsym(RTLD_DEFAULT, "gpu");
    assert_non_null(gpu);
    *gpu = traits;
    return gpu;
}

/* More samples than a batch, and a masked return, so that both back ends copy, blit and draw. */
static void assert_unspoilt(Gpu traits) {
    Gpu *gpu = pretend(traits);
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    model_clear(&model, 0.1F, 0.2F, 0.3F, 0.1F);
    for (int i = 0; i < 10; i++)
        model_sample(&model, 0.06F);
    model_mask(&model, true, false, true, true);
    model_accum(&model, GL_RETURN, 0.9F);
    model_verify(&model, 1);
    assert_memory_equal(&gpu->state, &traits.state, sizeof traits.state);
    model_free(&model);
    canvas_close(&canvas);
}

TEST(surface_window_rectangles_do_not_clip_our_own_targets) {
    const char *extension = "GL_EXT_window_rectangles";
    GpuState two = {.rectangle_mode = GL_EXCLUSIVE_EXT, 2, {{0, 0, 9, 99}, {9, 0, 90, 99}}};
    assert_unspoilt((Gpu){.extension = extension, .state = two});
    assert_unspoilt((Gpu){.extension = extension, .state.rectangle_mode = GL_INCLUSIVE_EXT});
}

static void assert_unspoilt_by_switch(const char *extension, GLenum name, Spoils spoils) {
    assert_unspoilt((Gpu){.extension = extension, .switches = {name}, spoils, {.switches_on = 1}});
}

TEST(surface_exclusive_scissor_does_not_clip_our_own_targets) {
    assert_unspoilt_by_switch("GL_NV_scissor_exclusive", GL_SCISSOR_TEST_EXCLUSIVE_NV,
                              SPOILS_WRITES_TO_OBJECTS);
}

TEST(surface_coarse_and_conservative_rasterising_do_not_reach_our_quad) {
    assert_unspoilt_by_switch("GL_NV_shading_rate_image", GL_SHADING_RATE_IMAGE_NV, SPOILS_DRAWS);
    assert_unspoilt_by_switch("GL_NV_conservative_raster", GL_CONSERVATIVE_RASTERIZATION_NV,
                              SPOILS_DRAWS);
}

TEST(legacy_imaging_does_not_filter_our_pixels) {
    assert_unspoilt((Gpu){.extension = "GL_ARB_imaging",
                          .switches = {GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE,
                                       GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_CONVOLUTION_2D,
                                       GL_SEPARABLE_2D, GL_HISTOGRAM, GL_MINMAX},
                          .spoils = SPOILS_TRANSFERS,
                          .state.switches_on = 0x7F});
}

TEST(gles_wireframe_does_not_reach_our_quad) {
    assert_unspoilt((Gpu){.extension = "GL_NV_polygon_mode", .state.polygon_mode = GL_LINE});
}

/* As NVIDIA's is reported to. Below the mock is a window that does encode. */
TEST(window_that_reports_linear_but_encodes_keeps_its_grey) {
    pretend((Gpu){.reports_linear = true});
    Canvas canvas = canvas_open((Wish){.format = GL_SRGB8_ALPHA8});
    for (int masked = 0; masked < 2; masked++) {
        fill_grey(25.0F / 255);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, !masked);
        glEnable(GL_FRAMEBUFFER_SRGB);
        glAccum(GL_LOAD, 1);
        glAccum(GL_RETURN, 1);
        assert_true(glIsEnabled(GL_FRAMEBUFFER_SRGB));
        glDisable(GL_FRAMEBUFFER_SRGB);
        assert_grey(&canvas, 25.0 / 255);
    }
    canvas_close(&canvas);
}

/* Leaves the counts of one sample and one return, after the self-tests. */
static const Gpu *count_one_frame(const char *renderer, Wish wish) {
    Gpu *gpu = pretend((Gpu){.renderer = renderer});
    Canvas canvas = canvas_open(wish);
    for (int frame = 0; frame < 2; frame++) {
        fill_grey(0.8F);
        pretend((Gpu){.renderer = renderer});
        glAccum(GL_LOAD, 0.5F);
        glAccum(GL_RETURN, 1);
    }
    Pixel *pixels = canvas_read(&canvas);
    assert_float_equal(pixels[wish.width * wish.height - 1].channel[0], 0.4F, 1.0F / 255);
    free(pixels);
    canvas_close(&canvas);
    return gpu;
}

TEST(cpu_stalls_a_gpu_once_for_a_sample_and_uploads_once_for_a_return) {
    const Gpu *gpu = count_one_frame("GeForce", (Wish){.width = 1920, .height = 1080});
    assert_int_equal(gpu->read_backs, 1);
    assert_int_equal(gpu->uploads, 1);
}

/* 256 KiB hold 64 of these rows. */
TEST(cpu_keeps_to_stripes_on_a_software_renderer) {
    const Gpu *gpu = count_one_frame("llvmpipe", (Wish){.width = 1024, .height = 256});
    assert_int_equal(gpu->read_backs, 4);
    assert_int_equal(gpu->uploads, 4);
}

TEST(desktop_cpu_takes_the_routes_that_are_fastest_on_llvmpipe) {
    const Gpu *gpu = count_one_frame("llvmpipe", (Wish){.width = 256, .height = 256});
    assert_int_equal(gpu->read_layout, platform.target == TARGET_FBO ? GL_RGBA : GL_BGRA);
    assert_int_equal(gpu->draws, 0);

    Canvas canvas = canvas_open((Wish){0});
    const char *mesa = strstr((const char *)glGetString(GL_VERSION), "Mesa ");
    bool blits_slowly = mesa && strcmp(mesa, "Mesa 25") > 0;
    canvas_close(&canvas);
    gpu = count_one_frame("llvmpipe", (Wish){.width = 256, .height = 256, .format = GL_RGB8});
    assert_int_equal(gpu->read_layout, GL_RGBA);
    assert_int_equal(gpu->draws, blits_slowly);
}

static void size_texture(Canvas *canvas, int width, int height) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    canvas->wish.width = width;
    canvas->wish.height = height;
}

/* It must still notice a change of one pixel either way, which the viewport does not show. */
TEST(old_gles_probes_an_unchanged_texture_four_times) {
    static const int sizes[][2] = {{40, 30}, {41, 30}, {41, 31}, {40, 30}, {90, 7}, {1, 1}};
    Gpu *gpu = pretend((Gpu){0});
    Canvas canvas = canvas_open((Wish){.width = 100, .height = 100});
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        size_texture(&canvas, sizes[i][0], sizes[i][1]);
        fill_grey(1);
        glAccum(GL_LOAD, 0.25F);
        gpu->size_probes = 0;
        assert_accum_grey(&canvas, 0.25);
        assert_int_equal(gpu->size_probes, 4);
    }
    canvas_close(&canvas);
}

SUITE(CASE(surface_window_rectangles_do_not_clip_our_own_targets),
      CASE(surface_exclusive_scissor_does_not_clip_our_own_targets),
      CASE(surface_coarse_and_conservative_rasterising_do_not_reach_our_quad),
      CASE(legacy_imaging_does_not_filter_our_pixels), CASE(gles_wireframe_does_not_reach_our_quad),
      CASE(window_that_reports_linear_but_encodes_keeps_its_grey),
      CASE(cpu_stalls_a_gpu_once_for_a_sample_and_uploads_once_for_a_return),
      CASE(cpu_keeps_to_stripes_on_a_software_renderer),
      CASE(desktop_cpu_takes_the_routes_that_are_fastest_on_llvmpipe),
      CASE(old_gles_probes_an_unchanged_texture_four_times))
