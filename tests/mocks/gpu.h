/*
 * A preload that gives Mesa's software drivers the traits of a GPU's, and counts what would stall
 * one. It wraps what GetProcAddress hands out, so a test sets the program's state in `gpu` itself.
 */
#ifndef TESTS_GPU_H
#define TESTS_GPU_H

#include <GL/gl.h>
#include <stdbool.h>

enum { GPU_SWITCHES = 8, GPU_RECTANGLES = 4 };

typedef enum { SPOILS_TRANSFERS, SPOILS_DRAWS, SPOILS_WRITES_TO_OBJECTS } Spoils;

/* What the program has set, and the library must put back. */
typedef struct {
    unsigned switches_on; /* a bit for each of `switches` */
    GLenum polygon_mode;  /* 0 leaves it to the driver */
    GLenum rectangle_mode;
    GLint rectangle_count, rectangles[GPU_RECTANGLES][4]; /* they let no pixel through */
} GpuState;

typedef struct {
    const char *renderer;  /* or NULL for the driver's own */
    const char *extension; /* one more, or NULL */
    bool reports_linear;   /* of every colour buffer, whatever it does */
    GLenum switches[GPU_SWITCHES];
    Spoils spoils; /* while any switch is on */
    GpuState state;

    int read_backs, uploads, size_probes, draws;
    GLenum read_layout; /* of the last read-back */
} Gpu;

#endif
