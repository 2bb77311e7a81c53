/* What one context holds for drawing: a scratch framebuffer, and the shader variants. */
#ifndef GLACCUM_ACCUM_DEVICE_H
#define GLACCUM_ACCUM_DEVICE_H

#include "accum/pending.h"
#include "accum/pool.h"
#include "gl/guard.h"

typedef enum { RANGE_UNIT, RANGE_HALF, RANGE_SINGLE } Range;

/* All bytes, so that two can be compared whole. */
typedef struct {
    unsigned char copies, outputs;
    unsigned char range; /* that the result is clamped to */
    bool store, bias;
    bool one_weight;   /* the copies, two or more, weigh the same */
    bool clamp_copies; /* they are floats, and may lie outside [0, 1] */
} Variant;

typedef struct Shader {
    Variant variant;
    Object *program;
    GLint store_area, copy_area, weights, scale, bias; /* uniforms: see the .glsl files */
    struct Shader *next;
} Shader;

/* Programs are not shared with other contexts, whose threads would race for the uniforms. */
typedef struct {
    Gl *gl;
    Pool *pool;
    Object *framebuffer;
    GLuint vertex_array, pipeline;
    Shader *shaders;
} Device;

/* Needs no current context. The vertex array and the pipeline go with the context. */
void device_finish(Device *device);

/* Binds the scratch framebuffer, with `texture` attached, to `target`. */
bool device_attach(Device *device, Guard *guard, GLenum target, GLuint texture);

/* Left empty between uses, it keeps no texture alive and can be given away at any time. */
void device_detach(const Device *device, GLenum target);

/* False when the current context is plainly not the one that this device worked in. */
bool device_is_present(const Device *device);

#endif
