/* Billiard balls on a tiled floor, in fixed-function OpenGL. */
#ifndef DEMO_SCENE_H
#define DEMO_SCENE_H

/* One sample of the image. Each offset lies in [-1, 1]; all zero is the plain picture. */
typedef struct {
    double pixel[2]; /* within a pixel */
    double lens[2];
    double lamp[2];
    double time; /* within the exposure */
} Sample;

void scene_draw(const Sample *sample, double aspect, double pixel_height);

#endif
