/*
 * Draws the CPU back end's image for GL_RETURN. A route is a way to get pixels from memory to the
 * draw buffers: a blit from a texture, a textured quad, or glDrawPixels. We take the cheapest route
 * that gives the right result.
 */
#ifndef GLACCUM_CPU_WRITER_H
#define GLACCUM_CPU_WRITER_H

#include "cpu/planes.h"
#include "draw/resources.h"

typedef struct {
    unsigned refused_routes; /* a bit for each route that has failed on this driver */
    /*
     * The first texture holds the part of the image that is being drawn, as bytes. For a target
     * that is not plain bytes, the second holds the next eight bits of each channel.
     */
    Object *textures[2];
} Writer;

typedef struct {
    const ColorBuffers *targets;
    Pending terms; /* what to draw, and in which box; see accum/pending.h */
    double gain;
    /*
     * The result of the terms is also to replace the stored values (cpu/planes.h). That happens
     * even if drawing fails, so the caller must not apply the terms again.
     */
    bool folds;
} Drawing;

Outcome writer_draw(Writer *writer, Resources *resources, const Planes *planes, Drawing drawing);
/* Gives up the writer's textures, to be deleted later (objects/own_objects.h). */
void writer_retire(Writer *writer, OwnObjects *objects);

#endif
