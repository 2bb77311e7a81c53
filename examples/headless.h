/* An OpenGL context that needs no display, through EGL. */
#ifndef EXAMPLES_HEADLESS_H
#define EXAMPLES_HEADLESS_H

#include <stdbool.h>

/* Makes a context current on an RGBA8 pbuffer with depth. Says why on stderr if it cannot. */
bool headless_open(int width, int height, bool core_profile);

#endif
