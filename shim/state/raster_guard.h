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
    unsigned char textured[FIXED_UNITS]; /* a bit for each target that was enabled */
    GLfloat zoom[2];
    GLfloat position[4];
    bool was_valid, pushed;
} RasterGuard;

/* Refuses the call where the program's GLSL program could not be put back. */
bool raster_guard_begin(RasterGuard *guard, Gl *gl);
void raster_guard_end(RasterGuard *guard);

/* Between the two: draws RGBA pixels of that type into `box`. Colour masks and dither apply. */
void raster_draw(const Gl *gl, Box box, GLenum type, const void *pixels);

#endif
