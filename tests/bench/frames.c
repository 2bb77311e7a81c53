/*
 * frames rgba|rgb: times Mesa's own accumulation buffer and ours, frame by frame in turn.
 *
 * Run it preloaded, in auto mode: a window with a native buffer is then Mesa's, and one without is
 * ours. The scene, which is not timed, is a still, noisy image with one small patch that changes,
 * so every pixel of our result is known.
 */
#include "../support/canvas.h"
#include "timing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PATCH = 16, ROUNDS = 9, TRAIL_FRAMES = 6 };

typedef struct {
    Canvas canvas;
    GLubyte *background;
    double patch; /* what the patch should show */
} Stage;

typedef struct {
    const char *name;
    int samples; /* 0 for a trail */
    bool scissored;
} Work;

static const Work works[] = {{"8 samples", 8, false},
                             {"64 samples", 64, false},
                             {"trail", 0, false},
                             {"8 in 1% box", 8, true}};
static const int sizes[][2] = {{512, 512}, {1920, 1080}, {3840, 2160}};

static GLubyte *read_bytes(Wish wish) {
    GLubyte *bytes = malloc(4UL * wish.width * wish.height);
    glReadPixels(0, 0, wish.width, wish.height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return bytes;
}

static Stage stage_open(Wish wish) {
    Stage stage = {.canvas = canvas_open(wish)};
    canvas_paint(&stage.canvas, 1);
    stage.background = read_bytes(wish);
    return stage;
}

static void check_pixels(const Stage *stage) {
    Wish wish = stage->canvas.wish;
    GLubyte *found = read_bytes(wish);
    for (int i = 0; i < 4 * wish.width * wish.height; i++) {
        bool in_patch = i / 4 % wish.width < PATCH && i / 4 / wish.width < PATCH &&
                        format_bits(wish.format)[i % 4];
        if (fabs(found[i] - (in_patch ? stage->patch : stage->background[i])) > 1) {
            fprintf(stderr, "wrong result: byte %d is %d, with a patch of %g\n", i, found[i],
                    stage->patch);
            exit(1);
        }
    }
    free(found);
}

static double draw_sample(Stage *stage, Work work) {
    static int count;
    int level = ++count * 37 % 256;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, PATCH, PATCH);
    /* Drawn, not cleared: zink can lose a scissored clear. */
    canvas_paint_range(&stage->canvas, 0, (float)level / 255, (float)level / 255);
    glScissor(0, 0, stage->canvas.wish.width / 10, stage->canvas.wish.height / 10);
    if (!work.scissored)
        glDisable(GL_SCISSOR_TEST);
    return level;
}

/* Untimed: the image is painted afresh, so that rounding cannot build up from round to round. */
static void prepare(Stage *stage, Work work) {
    make_current(stage->canvas.context, stage->canvas.surface);
    glDisable(GL_SCISSOR_TEST);
    canvas_paint(&stage->canvas, 1);
    stage->patch = draw_sample(stage, work);
    if (!work.samples) { /* a trail that has run for a while */
        glAccum(GL_LOAD, 1);
        for (int i = 0; i < 3; i++) {
            glAccum(GL_RETURN, 1);
            glAccum(GL_MULT, 0.5F);
            glAccum(GL_ACCUM, 0.5F);
        }
    }
    glFinish();
}

static double time_operation(GLenum op, float value) {
    glFinish();
    double start = now_in_ms();
    if (op == GL_ACCUM_BUFFER_BIT)
        glClear(op);
    else
        glAccum(op, value);
    glFinish();
    return now_in_ms() - start;
}

static double time_frame(Stage *stage, Work work) {
    prepare(stage, work);
    double time = 0;
    if (work.samples) {
        time += time_operation(GL_ACCUM_BUFFER_BIT, 0);
        stage->patch = 0;
        for (int i = 0; i < work.samples; i++) {
            stage->patch += draw_sample(stage, work) / work.samples;
            time += time_operation(GL_ACCUM, 1.0F / (float)work.samples);
        }
        return time + time_operation(GL_RETURN, 1);
    }
    /* Only some of our trail frames write the store, so one figure is the mean of several. */
    for (int i = 0; i < TRAIL_FRAMES; i++) {
        stage->patch = stage->patch * 0.8 + draw_sample(stage, work) * 0.2;
        time += time_operation(GL_MULT, 0.8F);
        time += time_operation(GL_ACCUM, 0.2F);
        time += time_operation(GL_RETURN, 1);
    }
    return time / TRAIL_FRAMES;
}

/* The floor: the copies alone, as the library makes them. */
static double time_copies(Stage *stage, Work work) {
    Wish wish = stage->canvas.wish;
    int width = work.scissored ? wish.width / 10 : wish.width;
    int height = work.scissored ? wish.height / 10 : wish.height;
    bool plain = !strstr((const char *)glGetString(GL_RENDERER), "zink");
    GLuint textures[8];
    GLuint framebuffer = 0;
    glGenTextures(8, textures);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    glDisable(GL_SCISSOR_TEST);
    for (int i = 0; i < 8; i++) {
        glBindTexture(GL_TEXTURE_2D, textures[i]);
        glTexImage2D(GL_TEXTURE_2D, 0, plain ? GL_RGBA : GL_RGBA8, wish.width, wish.height, 0,
                     GL_BGRA, GL_UNSIGNED_BYTE, NULL);
    }
    double start = 0;
    for (int i = -8; i < (work.samples ? work.samples : 1); i++) {
        if (!i) { /* the first eight only touch the memory */
            glFinish();
            start = now_in_ms();
        }
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                               textures[i & 7], 0);
        glBlitFramebuffer(0, 0, width, height, 0, plain ? wish.height : 0, width,
                          plain ? wish.height - height : height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
    glFinish();
    double time = now_in_ms() - start;
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteTextures(8, textures);
    return time;
}

static double measure(Stage *mesa, Stage *ours, Work work) {
    double times[3][ROUNDS];
    for (int round = -2; round < ROUNDS; round++) { /* two to warm up */
        int slot = round < 0 ? 0 : round;
        times[0][slot] = time_frame(mesa, work);
        times[1][slot] = time_frame(ours, work);
        check_pixels(ours);
        times[2][slot] = slot < 3 ? time_copies(ours, work) : 0;
    }
    Summary native = summarise(times[0], ROUNDS);
    Summary emulated = summarise(times[1], ROUNDS);
    printf("%4dx%-4d  %-12s %8.2f ±%2.0f%% %8.2f ±%2.0f%% %6.2fx %9.2f\n", ours->canvas.wish.width,
           ours->canvas.wish.height, work.name, native.median, native.spread * 100, emulated.median,
           emulated.spread * 100, native.median / emulated.median, summarise(times[2], 3).median);
    fflush(stdout);
    return emulated.median;
}

int main(int argc, char **argv) {
    GLenum format = argc > 1 && !strcmp(argv[1], "rgb") ? GL_RGB8 : GL_RGBA8;
    int size_count = argc > 2 ? (int)strtol(argv[2], NULL, 10) : COUNT_OF(sizes);
    platform_start(4, (char *[]){argv[0], "glx", "compat", "window"});
    printf("%-10s %-12s %13s %13s %7s %9s\n", "size", "work", "Mesa, ms", "ours, ms", "speed",
           "copies");
    double ours_in_ms[COUNT_OF(sizes)][COUNT_OF(works)] = {{0}};
    for (int size = 0; size < size_count && size < COUNT_OF(sizes); size++) {
        Wish wish = {.width = sizes[size][0], .height = sizes[size][1], .format = format};
        Stage ours = stage_open(wish);
        wish.native = true;
        Stage mesa = stage_open(wish);
        for (int work = 0; work < COUNT_OF(works); work++)
            ours_in_ms[size][work] = measure(&mesa, &ours, works[work]);
        canvas_close(&ours.canvas);
        make_current(mesa.canvas.context, mesa.canvas.surface);
        canvas_close(&mesa.canvas);
        free(ours.background);
        free(mesa.background);
    }
    printf("1%% box at 1080p: %.1f%% of the full cost\n",
           100 * ours_in_ms[1][3] / ours_in_ms[1][0]);
    if (ours_in_ms[2][0] > 0) {
        printf("4K against 1080p: %.2fx, %.2fx and %.2fx the time\n",
               ours_in_ms[2][0] / ours_in_ms[1][0], ours_in_ms[2][1] / ours_in_ms[1][1],
               ours_in_ms[2][2] / ours_in_ms[1][2]);
    }
    return 0;
}
