/*
 * frames rgba|rgb WIDTH HEIGHT [first] [WORK...]: times Mesa's own accumulation buffer and ours,
 * frame by frame in turn, in one window. WORK is 8, 64, trail or box, or glow for a trail that adds
 * each frame at weight 1.
 *
 * Run it preloaded, with GLACCUM_MODE=always. It prints GL_VERSION, and then for each work Mesa's
 * median time, ours, and the median ratio of adjacent frames. With "first" there is one frame each,
 * and no warming up.
 *
 * The scene, which is not timed, is a still, noisy image with one small patch that changes, so
 * every pixel of our result is known.
 */
#include "../support/canvas.h"
#include "timing.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PATCH = 16, WARM_UP = 2, ROUNDS = 5, TRAIL_FRAMES = 6 };

typedef struct {
    __typeof__(&glAccum) accum;
    __typeof__(&glClear) clear;
} Buffer;

typedef struct {
    int samples; /* 0 for a trail */
    bool scissored, first, glows;
} Work;

static Canvas canvas;
static GLubyte *background;
static double patch;      /* what the buffer should hold for the patch, of 255 */
static double brightness; /* by how much it should hold the rest of the image multiplied */
static double ceiling;    /* the most that it may hold, of 255 */

/* libc's own dlsym passes the hooks by. */
static Buffer mesas_buffer(void) {
    void *(*look_up)(void *, const char *) =
        (void *(*)(void *, const char *))dlvsym(RTLD_DEFAULT, "dlsym", "GLIBC_2.34");
    assert_non_null(look_up);
    void *gl = dlopen("libGL.so.1", RTLD_LAZY);
    return (Buffer){look_up(gl, "glAccum"), look_up(gl, "glClear")};
}

static GLubyte *read_bytes(void) {
    GLubyte *bytes = malloc(4UL * canvas.wish.width * canvas.wish.height);
    glReadPixels(0, 0, canvas.wish.width, canvas.wish.height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return bytes;
}

static void check_pixels(void) {
    Wish wish = canvas.wish;
    const int *bits = format_bits(wish.format);
    GLubyte *found = read_bytes();
    for (int i = 0; i < 4 * wish.width * wish.height; i++) {
        bool in_patch = i / 4 < PATCH * wish.width && i / 4 % wish.width < PATCH && bits[i % 4];
        if (fabs(found[i] - fmin(in_patch ? patch : background[i] * brightness, 255)) > 1) {
            fprintf(stderr, "wrong result: byte %d is %d, with a patch of %g\n", i, found[i],
                    patch);
            exit(1);
        }
    }
    free(found);
}

static double draw_sample(Work work) {
    static int count;
    int level = ++count * 37 % 256;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, PATCH, PATCH);
    /* Drawn, not cleared: zink can lose a scissored clear. */
    canvas_paint_range(&canvas, 0, (float)level / 255, (float)level / 255);
    glScissor(0, 0, canvas.wish.width / 10, canvas.wish.height / 10);
    if (!work.scissored)
        glDisable(GL_SCISSOR_TEST);
    return level;
}

static double time_operation(Buffer buffer, GLenum op, float value) {
    glFinish();
    double start = now_in_ms();
    if (op == GL_ACCUM_BUFFER_BIT)
        buffer.clear(op);
    else
        buffer.accum(op, value);
    glFinish();
    return now_in_ms() - start;
}

static double time_samples(Buffer buffer, Work work) {
    double time = time_operation(buffer, GL_ACCUM_BUFFER_BIT, 0);
    patch = 0;
    for (int i = 0; i < work.samples; i++) {
        patch += draw_sample(work) / work.samples;
        time += time_operation(buffer, GL_ACCUM, 1.0F / (float)work.samples);
    }
    return time + time_operation(buffer, GL_RETURN, 1);
}

static double time_trail_frame(Buffer buffer, Work work) {
    float weight = work.glows ? 1 : 0.2F;
    if (work.glows) /* the last frame has brightened the whole image */
        canvas_paint(&canvas, 1);
    brightness = brightness * 0.8 + weight;
    patch = fmin(patch * 0.8 + draw_sample(work) * weight, ceiling);
    double time = time_operation(buffer, GL_MULT, 0.8F);
    time += time_operation(buffer, GL_ACCUM, weight);
    return time + time_operation(buffer, GL_RETURN, 1);
}

/* Only some frames of a trail write the store, so one figure is the mean of several. */
static double time_trail(Buffer buffer, Work work) {
    double loading = time_operation(buffer, GL_LOAD, 1);
    if (work.first)
        return loading + time_trail_frame(buffer, work);
    double time = 0;
    for (int i = -3; i < TRAIL_FRAMES; i++) {
        double frame = time_trail_frame(buffer, work);
        time += i < 0 ? 0 : frame;
    }
    return time / TRAIL_FRAMES;
}

/* The image is painted afresh, so that rounding cannot build up from round to round. */
static double time_frame(Buffer buffer, Work work) {
    glDisable(GL_SCISSOR_TEST);
    canvas_paint(&canvas, 1);
    patch = draw_sample(work);
    brightness = 1;
    return work.samples ? time_samples(buffer, work) : time_trail(buffer, work);
}

static void measure(const char *name, Work work) {
    Buffer mesa = mesas_buffer();
    Buffer ours = {glAccum, glClear};
    assert_true(mesa.accum != ours.accum);
    int rounds = work.first ? 1 : ROUNDS;
    double times[3][ROUNDS];
    for (int round = work.first ? 0 : -WARM_UP; round < rounds; round++) {
        int slot = round < 0 ? 0 : round;
        times[0][slot] = round < -1 ? 0 : time_frame(mesa, work);
        times[1][slot] = time_frame(ours, work);
        times[2][slot] = times[0][slot] / times[1][slot];
        check_pixels();
    }
    assert_no_gl_error();
    printf("%s %.3f %.3f %.3f\n", name, median(times[0], rounds), median(times[1], rounds),
           median(times[2], rounds));
}

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    platform_start(4, (char *[]){argv[0], "glx", "compat", "window"});
    canvas = canvas_open((Wish){.width = (int)strtol(argv[2], NULL, 10),
                                .height = (int)strtol(argv[3], NULL, 10),
                                .format = strcmp(argv[1], "rgb") ? GL_RGBA8 : GL_RGB8,
                                .native = argc > 4});
    puts((const char *)glGetString(GL_VERSION));
    canvas_paint(&canvas, 1);
    background = read_bytes();
    const char *overflow = getenv("GLACCUM_OVERFLOW");
    ceiling = overflow && !strcmp(overflow, "clamp") ? 255 : INFINITY;
    bool first = argc > 4 && !strcmp(argv[4], "first");
    for (int i = 4 + first; i < argc; i++) {
        bool box = !strcmp(argv[i], "box");
        bool glow = !strcmp(argv[i], "glow");
        measure(argv[i], (Work){box ? 8 : (int)strtol(argv[i], NULL, 10), box, first, glow});
    }
    free(background);
    canvas_close(&canvas);
    return 0;
}
