/*
 * The program of the manual's recipes: it exits with 0 only if half of white is grey. It may take
 * GL from a LOADER, after our header. It may also be split into a LIBRARY that draws, and its HOST.
 */
#ifdef LOADER
#include <glaccum.h>

#include LOADER
#else
#include <GL/gl.h>
#endif

#include "egl_pbuffer.h"

#include <stdlib.h>

int is_grey(void);

#ifndef HOST
int is_grey(void) {
    GLubyte pixel[4] = {0};
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return abs(pixel[0] * 2 - 255) <= 2;
}
#endif

#ifndef LIBRARY
int main(void) {
    enter_egl_pbuffer();
#ifdef GLAD_GL
    gladLoadGL(eglGetProcAddress);
#endif
    glFinish();
    return !is_grey();
}
#endif
