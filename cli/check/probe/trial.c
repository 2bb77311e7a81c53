#include "trial.h"

#include "base/attributes.h"
#include "launcher/report.h"

#include <stdlib.h>

/* The library promises a result within 1/255 of the exact one. */
enum { TOLERANCE = 1 };

static void set_scissor(const Target *target, Area area) {
    target->gl.glScissor(area.x, area.y, area.width, area.height);
    if (area.width == SURFACE_WIDTH && area.height == SURFACE_HEIGHT)
        target->gl.glDisable(GL_SCISSOR_TEST);
    else
        target->gl.glEnable(GL_SCISSOR_TEST);
}

void trial_scissor(Trial *trial, Area area) {
    trial->scissor = area;
    set_scissor(trial->target, area);
}

void trial_mask(Trial *trial, unsigned written_channels) {
    trial->written_channels = written_channels;
    trial->target->gl.glColorMask(!!(written_channels & RED), !!(written_channels & GREEN),
                                  !!(written_channels & BLUE), !!(written_channels & ALPHA));
}

void trial_begin(Trial *trial, const Target *target) {
    *trial = (Trial){.target = target};
    trial_scissor(trial, WHOLE_SURFACE);
    trial_mask(trial, ALL_CHANNELS);
}

/* A buffer without alpha reads as 1 there. */
static void store_color(Trial *trial, int x, int y, int channel, GLubyte value) {
    trial->colors[y][x][channel] = channel == 3 && !trial->target->has_alpha ? 255 : value;
}

void trial_fill(Trial *trial, Area area, const GLubyte color[4]) {
    const Target *target = trial->target;
    set_scissor(target, area);
    target->gl.glClearColor((GLfloat)color[0] / 255, (GLfloat)color[1] / 255,
                            (GLfloat)color[2] / 255, (GLfloat)color[3] / 255);
    target->gl.glClear(GL_COLOR_BUFFER_BIT);
    set_scissor(target, trial->scissor);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            for (int channel = 0; channel < 4; channel++)
                store_color(trial, x, y, channel, color[channel]);
        }
    }
}

/* Off centre, so that a mirrored result shows. Clears are the one way to draw in every context. */
void trial_draw_picture(Trial *trial, unsigned number) {
    static const struct {
        Area area;
        GLubyte color[4];
    } patches[] = {
        {{0, 0, SURFACE_WIDTH, SURFACE_HEIGHT}, {20, 110, 200, 160}},
        {{1, 2, 11, 4}, {190, 0, 90, 40}},
    };
    for (size_t i = 0; i < COUNT_OF(patches); i++) {
        GLubyte color[4];
        for (unsigned channel = 0; channel < 4; channel++)
            color[channel] = (GLubyte)(patches[i].color[channel] + number * (23 + channel) % 56);
        trial_fill(trial, patches[i].area, color);
    }
}

void trial_clear_accum(Trial *trial, const GLfloat value[4]) {
    trial->target->gl.glClearAccum(value[0], value[1], value[2], value[3]);
    trial->target->gl.glClear(GL_ACCUM_BUFFER_BIT);
    Area area = trial->scissor;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            for (int channel = 0; channel < 4; channel++)
                trial->sums[y][x][channel] = value[channel];
        }
    }
}

static GLubyte nearest_byte(double value) {
    return (GLubyte)(value <= 0 ? 0 : value >= 1 ? 255 : value * 255 + 0.5);
}

static void model(Trial *trial, GLenum op, double value, int x, int y, int channel) {
    double *sum = &trial->sums[y][x][channel];
    double color = trial->colors[y][x][channel] / 255.0;
    if (op == GL_LOAD)
        *sum = value * color;
    else if (op == GL_ACCUM)
        *sum += value * color;
    else if (op == GL_ADD)
        *sum += value;
    else if (op == GL_MULT)
        *sum *= value;
    else if (trial->written_channels & 1U << channel)
        store_color(trial, x, y, channel, nearest_byte(value * *sum));
}

static bool is_close(const GLubyte expected[4], const GLubyte found[4]) {
    for (int channel = 0; channel < 4; channel++) {
        if (abs(expected[channel] - found[channel]) > TOLERANCE)
            return false;
    }
    return true;
}

static char *first_difference(const Trial *trial) {
    enum { COUNT = SURFACE_WIDTH * SURFACE_HEIGHT };
    Pixels pixels = {0};
    target_read(trial->target, pixels);
    GLenum error = trial->target->gl.glGetError();
    int wrong = 0;
    int first = 0;
    for (int i = COUNT - 1; i >= 0; i--) {
        int x = i % SURFACE_WIDTH, y = i / SURFACE_WIDTH;
        if (!is_close(trial->colors[y][x], pixels[y][x])) {
            wrong++;
            first = i;
        }
    }
    if (!wrong)
        return error ? text_of("GL error 0x%04x by return %d", error, trial->returns) : NULL;
    int x = first % SURFACE_WIDTH, y = first / SURFACE_WIDTH;
    const GLubyte *expected = trial->colors[y][x], *found = pixels[y][x];
    return text_of("expected %d %d %d %d, found %d %d %d %d at pixel %d,%d after return %d "
                   "(%d of %d pixels wrong, GL error 0x%04x)",
                   expected[0], expected[1], expected[2], expected[3], found[0], found[1], found[2],
                   found[3], x, y, trial->returns, wrong, COUNT, error);
}

void trial_accum(Trial *trial, GLenum op, GLfloat value) {
    trial->target->gl.glAccum(op, value);
    Area area = trial->scissor;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            for (int channel = 0; channel < 4; channel++)
                model(trial, op, value, x, y, channel);
        }
    }
    if (op == GL_RETURN && !trial->failure) {
        trial->returns++;
        trial->failure = first_difference(trial);
    }
}

bool trial_can_draw(const Target *target) {
    target->gl.glGetError(); /* from an earlier call, which nothing compared */
    Trial trial;
    trial_begin(&trial, target);
    trial_draw_picture(&trial, 0);
    char *difference = first_difference(&trial);
    bool right = !difference;
    free(difference);
    return right;
}
