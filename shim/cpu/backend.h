/* The back end that keeps the buffer in memory, and needs little more of GL than glReadPixels. */
#ifndef GLACCUM_CPU_BACKEND_H
#define GLACCUM_CPU_BACKEND_H

#include "accum/store.h"

extern const Backend cpu_backend;

#endif
