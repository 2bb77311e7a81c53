/*
 * Makes each call twice: in GL, and in a model of section 4.2.4 of the OpenGL 2.1 specification
 * that computes in double precision. Every GL_RETURN compares the two.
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
    Pixels colors;
    double sums[SURFACE_HEIGHT][SURFACE_WIDTH][4];
    int returns;
    char *failure; /* the first difference, in words, or NULL */
} Trial;

void trial_begin(Trial *trial, const Target *target);
void trial_scissor(Trial *trial, Area area);
void trial_mask(Trial *trial, unsigned written_channels);

/* Both ignore the scissor box; neither may be called under a mask. */
void trial_fill(Trial *trial, Area area, const GLubyte color[4]);
void trial_draw_picture(Trial *trial, unsigned number);

void trial_clear_accum(Trial *trial, const GLfloat value[4]);
void trial_accum(Trial *trial, GLenum op, GLfloat value);

/* Whether a picture reads back as it was drawn, with no accumulation at all. */
bool trial_can_draw(const Target *target);

#endif
