/*
 * Makes each call twice: in GL, and in a model of section 4.2.4 of the OpenGL 2.1 specification
 * that computes in double precision. Every GL_RETURN compares the two. The model has a cell for
 * each pixel of a small surface; on a large target, a cell stands for a block of pixels.
 */
#ifndef GLACCUM_CLI_PROBE_TRIAL_H
#define GLACCUM_CLI_PROBE_TRIAL_H

#include "target.h"

typedef struct {
    int x, y, width, height;
} Area;

#define WHOLE_SURFACE ((Area){0, 0, SURFACE_WIDTH, SURFACE_HEIGHT})

enum { RED = 1, GREEN = 2, BLUE = 4, ALPHA = 8, ALL_CHANNELS = 15 };

typedef struct {
    const Target *target;
    Area scissor;
    unsigned written_channels;
    GLubyte colors[SURFACE_HEIGHT][SURFACE_WIDTH][4];
    double sums[SURFACE_HEIGHT][SURFACE_WIDTH][4];
    int returns;
    char *failure;              /* the first difference, in words, or NULL */
    double frame_time;          /* in milliseconds, or 0 */
    void (*after_return)(void); /* a sign of life, on a slow driver */
} Trial;

void trial_begin(Trial *trial, const Target *target);
void trial_scissor(Trial *trial, Area area);
void trial_mask(Trial *trial, unsigned written_channels);

/* Both ignore the scissor box; neither may be called under a mask. */
void trial_fill(Trial *trial, Area area, const GLubyte color[4]);
void trial_draw_picture(Trial *trial, unsigned number);

void trial_clear_accum(Trial *trial, const GLfloat value[4]);
void trial_accum(Trial *trial, GLenum op, GLfloat value);

/* The parts of trial_accum that follow the GL call, for a caller that makes that call itself. */
void trial_model(Trial *trial, GLenum op, GLfloat value);
void trial_compare(Trial *trial);

/* Whether a picture reads back as it was drawn, with no accumulation at all. */
bool trial_can_draw(const Target *target);

#endif
