/* Draws the buffer for GL_RETURN, by the cheapest route that is right. */
#ifndef GLACCUM_CPU_WRITER_H
#define GLACCUM_CPU_WRITER_H

#include "cpu/planes.h"
#include "draw/resources.h"

typedef struct {
    unsigned refused_routes;
    /* A part of the image: its bytes, and for a deep target the next eight bits. */
    Object *textures[2];
} Writer;

typedef struct {
    const ColorBuffers *targets;
    Pending terms; /* drawn in their box */
    double gain;
    bool folds; /* also replaces the values, whatever the outcome; the terms are then spent */
} Drawing;

Outcome writer_draw(Writer *writer, Resources *resources, const Planes *planes, Drawing drawing);
void writer_retire(Writer *writer, OwnObjects *objects);

#endif
