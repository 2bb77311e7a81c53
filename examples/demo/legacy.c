/*
 * legacy EFFECT FILE.png: an ordinary OpenGL 1.1 program, which knows nothing of glaccum. With no
 * accumulation buffer its glAccum calls fail, and the last sample is all that is left.
 */
#include "../headless.h"
#include "scene.h"

#include <epoxy/gl.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 640, HEIGHT = 400, SAMPLES = 48 };

typedef struct {
    const char *name;
    double lens, lamp, time; /* how far the samples vary in each */
    int zoom;                /* to show single pixels */
} Effect;

static const Effect effects[] = {
    {"anti-aliasing", 0, 0, 0, 2},
    {"motion-blur", 0, 0, 1, 1},
    {"depth-of-field", 1, 0, 0, 1},
    {"soft-shadows", 0, 1, 0, 1},
};

/* A sunflower spiral covers a disc evenly; the last sample is its centre. */
static Sample sample_at(const Effect *effect, int index) {
    int step = SAMPLES - 1 - index;
    double radius = sqrt((double)step / SAMPLES);
    double x = radius * cos(step * 2.39996);
    double y = radius * sin(step * 2.39996);
    return (Sample){{1.3 * x, 1.3 * y},
                    {effect->lens * x, effect->lens * y},
                    {effect->lamp * x, effect->lamp * y},
                    effect->time * (step % 2 ? step + 1 : -step) / SAMPLES};
}

static void render(const Effect *effect) {
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < SAMPLES; i++) {
        Sample sample = sample_at(effect, i);
        scene_draw(&sample, (double)WIDTH / HEIGHT, (double)effect->zoom / HEIGHT);
        glAccum(GL_ACCUM, 1.0F / SAMPLES);
    }
    glAccum(GL_RETURN, 1);
}

static bool save(const char *path, int zoom) {
    static GLubyte pixels[HEIGHT * WIDTH][3];
    static GLubyte zoomed[HEIGHT][WIDTH][3];
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, WIDTH / zoom, HEIGHT / zoom, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++)
            memcpy(zoomed[HEIGHT - 1 - y][x], pixels[y / zoom * (WIDTH / zoom) + x / zoom], 3);
    }
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = WIDTH, .height = HEIGHT, .format = PNG_FORMAT_RGB};
    if (png_image_write_to_file(&image, path, 0, zoomed, 0, NULL))
        return true;
    (void)fprintf(stderr, "%s: %s\n", path, image.message);
    return false;
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 3 && i < sizeof effects / sizeof *effects; i++) {
        const Effect *effect = &effects[i];
        if (strcmp(argv[1], effect->name) != 0)
            continue;
        if (!headless_open(WIDTH / effect->zoom, HEIGHT / effect->zoom, false))
            return 1;
        render(effect);
        return save(argv[2], effect->zoom) ? 0 : 1;
    }
    (void)fputs("usage: legacy anti-aliasing|motion-blur|depth-of-field|soft-shadows FILE.png\n",
                stderr);
    return 2;
}
