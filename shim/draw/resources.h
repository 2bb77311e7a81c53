/* What one context holds for our drawing, and what we have found out about its driver. */
#ifndef GLACCUM_DRAW_RESOURCES_H
#define GLACCUM_DRAW_RESOURCES_H

#include "accum/store.h"
#include "objects/own_objects.h"
#include "state/guard.h"

typedef enum { RANGE_UNIT, RANGE_HALF, RANGE_SINGLE, RANGE_ANY, RANGE_GIVEN, RANGE_SIGNED } Range;

/* All bytes, so that two can be compared whole. */
typedef struct {
    unsigned char copies, outputs;
    unsigned char range; /* that the result is clamped to */
    bool store, bias;
    bool unweighted;   /* there is one copy, and it weighs 1 */
    bool clamp_copies; /* they may lie outside [0, 1] */
    bool general;      /* its uniforms say which terms there are */
} Variant;

typedef struct Program {
    Variant variant;
    Object *object;
    GLint store_area, copy_area, weights, scale, bias, limits; /* uniforms: see the .glsl files */
    struct Program *next;
} Program;

/* The steps that self_test.h tries. The last two blend into RGBA32F, at a scale of 1 and below. */
typedef enum { PATH_BLIT, PATH_BYTES, PATH_HALF, PATH_SINGLE, PATH_ADD, PATH_FADE } Path;
enum { PATH_COUNT = PATH_FADE + 1 };
typedef enum { UNTESTED, RIGHT, WRONG } Verdict;

/* Programs are not shared with other contexts, whose threads would race for the uniforms. */
struct Resources {
    Gl *gl;
    OwnObjects *objects;
    Object *framebuffer;
    GLuint vertex_array;
    Program *programs;
    struct {
        Object *copy, *store, *target; /* they have no storage between self-tests */
    } test;
    Verdict verdicts[PATH_COUNT];
    bool self_tests_begun;
    const char *shader_failure; /* why the shader back end has been given up, or NULL */
};

/* Needs no current context. The vertex array goes with the context. */
void resources_finish(Resources *resources);

/* Binds the scratch framebuffer, with `texture` attached, to `target`. */
bool resources_attach(Resources *resources, Guard *guard, GLenum target, GLuint texture);

/* Left empty between uses, it keeps no texture alive and can be given away at any time. */
void resources_detach(const Resources *resources, GLenum target);

void resources_flush(Resources *resources);
void resources_wait(Resources *resources);

/* False when the current context is plainly not the one that these were made in. */
bool resources_are_present(const Resources *resources);

/* Consumes the error, if any, of our calls so far. Only GL_OUT_OF_MEMORY means a lack of memory. */
Outcome resources_outcome(const Resources *resources);

#endif
