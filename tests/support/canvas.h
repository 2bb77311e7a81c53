/* Something to draw on: a current context with the target that the command line asked for. */
#ifndef TESTS_CANVAS_H
#define TESTS_CANVAS_H

#include "platform.h"

typedef struct {
    Wish wish;
    void *context;
    Surface surface;
    GLuint framebuffer, color, depth; /* for TARGET_FBO */
    GLuint painter, vertex_array;
} Canvas;

typedef struct {
    double channel[4];
} Pixel;

/* The size defaults to a small, odd one. */
Canvas canvas_open(Wish wish);
Canvas canvas_open_sharing(Wish wish, void *share);
void canvas_close(Canvas *canvas);

void canvas_add_framebuffer(Canvas *canvas);
void canvas_delete_framebuffer(Canvas *canvas);
/*
 * Moves to a new framebuffer with one GL_TEXTURE or GL_RENDERBUFFER, whose samples exist only while
 * drawing: it is read as a single-sampled image.
 */
void canvas_resolve_implicitly(Canvas *canvas, GLenum kind);
/* Resizes as a program would: the window or attachments, and then the viewport. */
void canvas_resize(Canvas *canvas, int width, int height);

/* Draws noise in [low, high], different at every pixel and for every seed. Heeds GL state. */
void canvas_paint_range(Canvas *canvas, int seed, float low, float high);
void canvas_paint(Canvas *canvas, int seed);

/* The read buffer, not decoded, and resolved if that can be done. The caller frees it. */
Pixel *canvas_read(const Canvas *canvas);
bool canvas_can_resolve(const Canvas *canvas);

/* How many samples the shaders take in one pass: more on a software renderer. Needs no context. */
int samples_in_a_batch(void);

/* A program from two shader bodies, which may use IN, OUT and `color` in any GLSL version. */
GLuint program_new(const char *vertex, const char *fragment);

void fill_grey(float grey);
void clear_accum_grey(float grey);
/* Every channel of every pixel, within 1/255. */
#define assert_grey(canvas, grey) check_grey(canvas, grey, __FILE__, __LINE__)
void check_grey(const Canvas *canvas, double grey, const char *file, int line);
/* Returns the accumulation buffer over a different colour, and checks the result. */
#define assert_accum_grey(canvas, grey)                                                            \
    (fill_grey((grey) > 0.5 ? 0 : 1), glAccum(GL_RETURN, 1), assert_grey(canvas, grey))

#define assert_gl_error(error) assert_int_equal(glGetError(), error)
#define assert_no_gl_error() assert_gl_error(GL_NO_ERROR)

#endif
