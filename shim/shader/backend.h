/* The back end that keeps samples and values in textures, and sums them with fragment shaders. */
#ifndef GLACCUM_SHADER_BACKEND_H
#define GLACCUM_SHADER_BACKEND_H

#include "accum/store.h"

extern const Backend shader_backend;

#endif
