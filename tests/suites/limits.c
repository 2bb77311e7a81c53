/* Programs at the edge of what the machine or the window system has. */
#include "../mocks/spy.h"
#include "../support/memory_limit.h"
#include "../support/suite.h"

#include <malloc.h>

/* The runner sets how many megabytes are left, and lets no shader come from a cache. */
TEST(scarce_address_space_gives_the_picture_or_an_error) {
    Canvas canvas = canvas_open((Wish){.width = 2048, .height = 2048});
    fill_grey(1);
    glFinish();
    const char *megabytes = getenv("MEGABYTES");
    allow_more_memory(strtoll(megabytes ? megabytes : "0", NULL, 10) << 20);
    for (int i = 0; i < 10; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.05F);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); /* so the CPU back end needs a shader too */
    glAccum(GL_RETURN, 1);
    glFinish();
    allow_more_memory(0);
    GLenum error = glGetError();
    GLubyte pixel[4] = {0};
    glReadPixels(2047, 2047, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_true(error == GL_NO_ERROR || error == GL_OUT_OF_MEMORY);
    assert_in_range(pixel[0], error ? 255 : 127, error ? 255 : 128);
    printf("# error %u\n", error);
    canvas_close(&canvas);
}

/* Until its next swap, the driver's buffer is smaller than such a window. */
TEST(grown_window_is_black_where_nothing_was_drawn) {
    mallopt(M_PERTURB, 1);
    fresh_spy()->dirty_textures = true;
    Canvas canvas = canvas_open((Wish){.width = 64, .height = 64, .format = GL_RGB8});
    fill_grey(0);
    canvas.wish.width = canvas.wish.height = 200;
    XResizeWindow(platform.display, canvas.surface.window, 200, 200);
    XSync(platform.display, False);
    glAccum(GL_LOAD, 1);
    swap_buffers(canvas.surface);
    glViewport(0, 0, 200, 200);
    fill_grey(1);
    glAccum(GL_RETURN, 1);
    Pixel *pixels = canvas_read(&canvas);
    int lit = 0;
    for (int i = 0; i < 200 * 200; i++)
        lit += pixels[i].channel[0] + pixels[i].channel[1] + pixels[i].channel[2] > 0;
    assert_int_equal(lit, 0);
    free(pixels);
    canvas_close(&canvas);
}

/* Gives the requests that the last window's first image sent to the X server. */
static unsigned long accumulate_in_new_windows(const Canvas *canvas, int count, Window parent) {
    unsigned long requests = 0;
    for (int i = 0; i < count; i++) {
        make_current(canvas->context, surface_new_in(canvas->wish, parent));
        fill_grey(1);
        requests = XNextRequest(platform.display);
        glAccum(GL_LOAD, 0.5F);
        requests = XNextRequest(platform.display) - requests;
    }
    return requests;
}

/* A drawable's size takes two requests. We ask for its own, and for that of four others at most. */
TEST(many_windows_cost_no_more_requests_each_than_a_few) {
    Canvas canvas = canvas_open((Wish){0});
    Window root = DefaultRootWindow(platform.display);
    unsigned long alone = accumulate_in_new_windows(&canvas, 1, root);
    assert_in_range(accumulate_in_new_windows(&canvas, 500, root), 1, alone + 4UL * 2);
    canvas_close(&canvas);
}

TEST(many_windows_that_vanish_among_living_ones_are_all_freed) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    Window root = DefaultRootWindow(platform.display);
    accumulate_in_new_windows(&canvas, 30, root);
    long long bytes_of_one = spy->texture_bytes / 30;
    Surface parent = surface_new(canvas.wish);
    accumulate_in_new_windows(&canvas, 30, parent.window);
    make_current(canvas.context, canvas.surface);
    surface_free(parent);
    accumulate_in_new_windows(&canvas, 30, root);
    assert_true(bytes_of_one > 0);
    assert_int_equal(spy->texture_bytes, 60 * bytes_of_one);
    canvas_close(&canvas);
}

SUITE(CASE(scarce_address_space_gives_the_picture_or_an_error),
      CASE(grown_window_is_black_where_nothing_was_drawn),
      CASE(many_windows_cost_no_more_requests_each_than_a_few),
      CASE(many_windows_that_vanish_among_living_ones_are_all_freed))
