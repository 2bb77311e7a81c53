/* The sRGB curve, from section 3.8.15 of the OpenGL 2.1 specification. */
#ifndef GLACCUM_CLI_PROBE_SRGB_H
#define GLACCUM_CLI_PROBE_SRGB_H

/* A level is from 0 to 255, and a linear value from 0 to 1. */
double srgb_decode(double level);
int srgb_nearest_level(double linear);

#endif
