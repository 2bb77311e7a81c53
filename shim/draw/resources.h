/* What one context holds for our drawing, and what we have found out about its driver. */
#ifndef GLACCUM_DRAW_RESOURCES_H
#define GLACCUM_DRAW_RESOURCES_H

#include "accum/store.h"
#include "objects/own_objects.h"
#include "state/guard.h"

/*
 * What our shader clamps its result to. In order: [0, 1]; the range of a half float; plus or minus
 * VALUE_LIMIT; nothing; the limits given in a uniform; and [-1, 1].
 */
typedef enum { RANGE_UNIT, RANGE_HALF, RANGE_SINGLE, RANGE_ANY, RANGE_GIVEN, RANGE_SIGNED } Range;

/*
 * A variant of our shader, which evaluates the sum in accum/pending.h, says which parts of that sum
 * are compiled in. Every field is one byte, so there is no padding and memcmp can compare two.
 */
typedef struct {
    unsigned char copies, outputs;
    unsigned char range; /* a Range */
    bool store, bias;    /* the sum has these terms */
    bool unweighted;     /* there is one copy, and it weighs 1 */
    bool clamp_copies;   /* the copies may hold values outside [0, 1], and must be clamped */
    bool general;        /* it serves any pass, and skips the terms whose factor is 0 */
} Variant;

typedef struct Program {
    Variant variant;
    Object *object;
    GLint store_area, copy_area, weights, scale, bias, limits; /* uniforms: see the .glsl files */
    struct Program *next;
} Program;

/*
 * A path is a step that draw/self_test.h tries out. In order: a blit; drawing with our shader into
 * bytes, RGBA16F and RGBA32F; and blending into RGBA32F, with the old values scaled by 1 and by
 * less than 1.
 */
typedef enum { PATH_BLIT, PATH_BYTES, PATH_HALF, PATH_SINGLE, PATH_ADD, PATH_FADE } Path;
enum { PATH_COUNT = PATH_FADE + 1 };
typedef enum { UNTESTED, RIGHT, WRONG } Verdict;

/* Each context has its own GLSL programs, or the contexts' threads would race for the uniforms. */
struct Resources {
    Gl *gl;
    OwnObjects *objects;
    /* The scratch framebuffer, to which we attach a texture in order to draw to it or read it. */
    Object *framebuffer;
    GLuint vertex_array;
    Program *programs;
    struct {
        Object *copy, *store, *target; /* textures for self-tests, with no storage in between */
    } test;
    Verdict verdicts[PATH_COUNT];
    bool self_tests_begun;
    const char *shader_failure; /* why the shader back end has been given up, or NULL */
};

/*
 * Gives up the GL objects, to be deleted later, so it needs no current context. The vertex array is
 * left to be destroyed with the context.
 */
void resources_finish(Resources *resources);

/* Binds the scratch framebuffer, with `texture` attached, to `target`. */
bool resources_attach(Resources *resources, Guard *guard, GLenum target, GLuint texture);

/*
 * Detaches the texture again. As the scratch framebuffer is empty between uses, it keeps no texture
 * alive, and its name can be given up to the program at any time.
 */
void resources_detach(const Resources *resources, GLenum target);

/* These are glFlush and glFinish, with the precautions that some drivers need. */
void resources_flush(Resources *resources);
void resources_wait(Resources *resources);

/* False when the current context is plainly not the one in which these resources were made. */
bool resources_are_present(const Resources *resources);

/*
 * Consumes the GL error, if any, that our calls so far have caused. GL_OUT_OF_MEMORY gives
 * NO_MEMORY, and any other error gives UNSUPPORTED.
 */
Outcome resources_outcome(const Resources *resources);

#endif
