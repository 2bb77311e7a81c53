#include "frame_time.h"

#include "base/attributes.h"

#include <stdlib.h>
#include <time.h>

static double milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int ascending(const void *first, const void *second) {
    double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

/* Only the three calls are timed, without the drawing or the model. */
static double time_frame(Trial *trial, unsigned number) {
    static const struct {
        GLenum op;
        GLfloat value;
    } calls[] = {{GL_MULT, 0.6F}, {GL_ACCUM, 0.4F}, {GL_RETURN, 1}};
    trial_draw_picture(trial, number);
    target_wait(trial->target);
    double began = milliseconds_now();
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        trial->target->gl.glAccum(calls[i].op, calls[i].value);
    target_wait(trial->target);
    double time = milliseconds_now() - began;
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        trial_model(trial, calls[i].op, calls[i].value);
    return time;
}

/* The median leaves out the first frames, which allocate memory and compile shaders. */
static void time_trail(Trial *trial) {
    enum { FRAMES = 7 };
    double times[FRAMES];
    trial_draw_picture(trial, 0);
    trial_accum(trial, GL_LOAD, 1);
    for (unsigned frame = 0; frame < FRAMES; frame++)
        times[frame] = time_frame(trial, frame + 1);
    qsort(times, FRAMES, sizeof times[0], ascending);
    trial->frame_time = times[FRAMES / 2];
    trial_compare(trial);
}

const Path timed_path = {"trail at 1920x1080", time_trail, TARGET_SURFACE, false};
