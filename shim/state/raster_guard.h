/* Makes glDrawPixels write its pixels unchanged where we say, in a compatibility context. */
#ifndef GLACCUM_STATE_RASTER_GUARD_H
#define GLACCUM_STATE_RASTER_GUARD_H

#include "state/guard.h"
#include "state/pixel_guard.h"
#include "state/program_guard.h"

enum { FIXED_UNITS = 32 };

typedef struct {
    Gl *gl;
    ProgramGuard program;
    GLuint pipeline;
    Guard fragments;
    PixelGuard pixels;
    unsigned char textured[FIXED_UNITS]; /* for each unit, a bit for each enabled texture target */
    GLfloat zoom[2];
    GLfloat position[4];
    bool was_valid, pushed;
} RasterGuard;

/*
 * If the host program's GLSL program could not be put back afterwards, this refuses the call (see
 * refuse in driver/errors.h) and returns false.
 */
bool raster_guard_begin(RasterGuard *guard, Gl *gl);
void raster_guard_end(RasterGuard *guard);

/*
 * Draws RGBA pixels of `type` into `box`; colour masks and dithering apply. Call it between
 * raster_guard_begin and raster_guard_end.
 */
void raster_draw(const Gl *gl, Box box, GLenum type, const void *pixels);

#endif
