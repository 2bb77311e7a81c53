/*
 * Sets aside the program's pixel-storage and pixel-transfer state, and its pixel buffer, all of
 * which would affect the pixels that we upload, read back or copy.
 */
#ifndef GLACCUM_STATE_PIXEL_GUARD_H
#define GLACCUM_STATE_PIXEL_GUARD_H

#include "driver/gl.h"

typedef enum {
    PIXELS_COPIED,   /* from a framebuffer to a texture */
    PIXELS_READ,     /* into memory: rows follow each other with no gap, bottom first */
    PIXELS_SUPPLIED, /* from memory, laid out in the same way */
} PixelFlow;

enum { PIXEL_GUARD_CHANGES = 32 };

typedef struct {
    const Gl *gl;
    GLenum buffer_target;
    GLuint buffer;
    int count;
    struct {
        GLenum name;
        enum { PIXEL_STORE, PIXEL_TRANSFER, PIXEL_SWITCH } kind;
        GLdouble value;
    } changes[PIXEL_GUARD_CHANGES];
} PixelGuard;

void pixel_guard_begin(PixelGuard *guard, const Gl *gl, PixelFlow flow);
void pixel_guard_end(const PixelGuard *guard);

#endif
