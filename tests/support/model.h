/*
 * The specification's accumulation buffer, in double precision. Each model_* call does the same to
 * GL and to the model, and every GL_RETURN is compared at every pixel.
 */
#ifndef TESTS_MODEL_H
#define TESTS_MODEL_H

#include "canvas.h"
#include "random.h"

typedef struct {
    Canvas *canvas;
    Pixel *values;
    bool scissor_on;
    int scissor[4];
    bool mask[4];
    bool srgb;      /* GL converts between the buffer's sRGB and linear */
    bool saturates; /* after each operation, as GLACCUM_OVERFLOW=clamp asks */
    int seed;       /* of the last paint */
    void (*accum)(GLenum op, GLfloat value);
} Model;

/* GL leaves a new buffer undefined, so a program begins with a clear or GL_LOAD. */
Model model_new(Canvas *canvas);
void model_free(Model *model);

void model_scissor(Model *model, int x, int y, int width, int height);
void model_no_scissor(Model *model);
void model_mask(Model *model, bool red, bool green, bool blue, bool alpha);

/* New noise in the whole colour buffer, whatever the scissor and mask. */
void model_paint(Model *model);
void model_clear(Model *model, float red, float green, float blue, float alpha);
void model_accum(Model *model, GLenum op, float value);
/* Paints, then accumulates. */
void model_sample(Model *model, float weight);
/* Checks the whole buffer, over fresh noise and with no scissor or mask. */
void model_verify(Model *model, float gain);

void model_random_scissor(Model *model, Random *random);
/* A random program. One without negatives stays on the half-float store for longer. */
void model_run_random(Model *model, Random *random, int steps, bool negatives);

#endif
