#include "trial.h"

#include "base/attributes.h"
#include "launcher/report.h"
#include "srgb.h"

#include <stdlib.h>

/* The library promises a result within 1/255 of the exact one. */
enum { TOLERANCE = 1 };

static int pixel_x(const Target *target, int cell) {
    return cell * target->width / SURFACE_WIDTH;
}

static int pixel_y(const Target *target, int cell) {
    return cell * target->height / SURFACE_HEIGHT;
}

static void set_scissor(const Target *target, Area area) {
    int x = pixel_x(target, area.x), y = pixel_y(target, area.y);
    target->gl.glScissor(x, y, pixel_x(target, area.x + area.width) - x,
                         pixel_y(target, area.y + area.height) - y);
    if (area.width == SURFACE_WIDTH && area.height == SURFACE_HEIGHT)
        target->gl.glDisable(GL_SCISSOR_TEST);
    else
        target->gl.glEnable(GL_SCISSOR_TEST);
}

void trial_scissor(Trial *trial, Area area) {
    trial->scissor = area;
    set_scissor(trial->target, area);
}

static void set_mask(const Target *target, unsigned written_channels) {
    target->gl.glColorMask(!!(written_channels & RED), !!(written_channels & GREEN),
                           !!(written_channels & BLUE), !!(written_channels & ALPHA));
}

void trial_mask(Trial *trial, unsigned written_channels) {
    trial->written_channels = written_channels;
    set_mask(trial->target, written_channels);
}

void trial_begin(Trial *trial, const Target *target) {
    *trial = (Trial){.target = target};
    trial_scissor(trial, WHOLE_SURFACE);
    trial_mask(trial, ALL_CHANNELS);
    target_convert(target, true);
}

static bool is_encoded(const Trial *trial, int channel) {
    return trial->target->kind == TARGET_SRGB_FRAMEBUFFER && channel < 3;
}

static double value_of(const Trial *trial, int channel, GLubyte level) {
    return is_encoded(trial, channel) ? srgb_decode(level) : level / 255.0;
}

static GLubyte nearest_level(const Trial *trial, int channel, double value) {
    if (is_encoded(trial, channel))
        return (GLubyte)srgb_nearest_level(value);
    return (GLubyte)(value <= 0 ? 0 : value >= 1 ? 255 : value * 255 + 0.5);
}

/* A buffer without alpha reads as 1 there. */
static void store_color(Trial *trial, int x, int y, int channel, GLubyte value) {
    trial->colors[y][x][channel] = channel == 3 && !trial->target->has_alpha ? 255 : value;
}

void trial_fill(Trial *trial, Area area, const GLubyte color[4]) {
    const Target *target = trial->target;
    set_scissor(target, area);
    GLfloat value[4];
    for (int channel = 0; channel < 4; channel++)
        value[channel] = (GLfloat)value_of(trial, channel, color[channel]);
    target->gl.glClearColor(value[0], value[1], value[2], value[3]);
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

static void model(Trial *trial, GLenum op, double value, int x, int y, int channel) {
    double *sum = &trial->sums[y][x][channel];
    double color = value_of(trial, channel, trial->colors[y][x][channel]);
    if (op == GL_LOAD)
        *sum = value * color;
    else if (op == GL_ACCUM)
        *sum += value * color;
    else if (op == GL_ADD)
        *sum += value;
    else if (op == GL_MULT)
        *sum *= value;
    else if (trial->written_channels & 1U << channel)
        store_color(trial, x, y, channel, nearest_level(trial, channel, value * *sum));
}

static bool is_close(const GLubyte expected[4], const GLubyte found[4]) {
    for (int channel = 0; channel < 4; channel++) {
        if (abs(expected[channel] - found[channel]) > TOLERANCE)
            return false;
    }
    return true;
}

/* No state of the trial's may reach the reading: a resolve heeds the scissor box, and so does
 * VirtualGL 3.1's glReadPixels of a multisampled surface. */
static GLubyte *read_plainly(const Trial *trial) {
    const Target *target = trial->target;
    set_scissor(target, WHOLE_SURFACE);
    set_mask(target, ALL_CHANNELS);
    target_convert(target, false);
    GLubyte *pixels = target_read(target);
    target_convert(target, true);
    set_mask(target, trial->written_channels);
    set_scissor(target, trial->scissor);
    return pixels;
}

typedef struct {
    int count;
    int x, y; /* of the first */
    const GLubyte *expected, *found;
} WrongPixels;

static void compare_cell(const Trial *trial, const GLubyte *pixels, int column, int row,
                         WrongPixels *wrong) {
    const Target *target = trial->target;
    const GLubyte *expected = trial->colors[row][column];
    int left = pixel_x(target, column), right = pixel_x(target, column + 1);
    for (int y = pixel_y(target, row); y < pixel_y(target, row + 1); y++) {
        for (int x = left; x < right; x++) {
            const GLubyte *found = pixels + (size_t)(y * target->width + x) * 4;
            if (!is_close(expected, found) && !wrong->count++)
                *wrong = (WrongPixels){1, x, y, expected, found};
        }
    }
}

static char *first_difference(const Trial *trial) {
    GLubyte *pixels = read_plainly(trial);
    GLenum error = trial->target->gl.glGetError();
    WrongPixels wrong = {0};
    for (int cell = 0; cell < SURFACE_WIDTH * SURFACE_HEIGHT; cell++)
        compare_cell(trial, pixels, cell % SURFACE_WIDTH, cell / SURFACE_WIDTH, &wrong);
    const GLubyte *expected = wrong.expected, *found = wrong.found;
    char *difference = NULL;
    if (wrong.count) {
        difference = text_of("expected %d %d %d %d, found %d %d %d %d at pixel %d,%d after return "
                             "%d (%d of %d pixels wrong, GL error 0x%04x)",
                             expected[0], expected[1], expected[2], expected[3], found[0], found[1],
                             found[2], found[3], wrong.x, wrong.y, trial->returns, wrong.count,
                             trial->target->width * trial->target->height, error);
    } else if (error) {
        difference = text_of("GL error 0x%04x by return %d", error, trial->returns);
    }
    free(pixels);
    return difference;
}

void trial_compare(Trial *trial) {
    if (!trial->failure)
        trial->failure = first_difference(trial);
}

void trial_model(Trial *trial, GLenum op, GLfloat value) {
    Area area = trial->scissor;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            for (int channel = 0; channel < 4; channel++)
                model(trial, op, value, x, y, channel);
        }
    }
    if (op == GL_RETURN) {
        trial->returns++;
        trial->after_return();
    }
}

void trial_accum(Trial *trial, GLenum op, GLfloat value) {
    trial->target->gl.glAccum(op, value);
    trial_model(trial, op, value);
    if (op == GL_RETURN)
        trial_compare(trial);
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
