/*
 * What every client draws, however it came by GL: include this after the GL header. It prints the
 * bits and the result, and the runner compares them with the specification's.
 */
#ifndef TESTS_CLIENT_H
#define TESTS_CLIENT_H

#include <stdio.h>
#include <stdlib.h>

static inline void require(const void *thing, const char *what) {
    if (!thing) {
        fprintf(stderr, "no %s\n", what);
        exit(3);
    }
}

/* 0.1, and then 3 red, 4 green and 5 blue samples at 1/20 each. */
static inline int accumulate_and_report(void) {
#ifndef LINKED_LAST /* then glGet is the driver's own */
    GLint bits = 0;
    glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
    printf("bits %d\n", bits);
#endif
    glClearAccum(0.1F, 0.1F, 0.1F, 0.1F);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 12; i++) {
        glClearColor((float)(i < 3), (float)(i >= 3 && i < 7), (float)(i >= 7), 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glAccum(GL_ACCUM, 0.05F);
    }
    glAccum(GL_RETURN, 2);
    GLubyte pixel[4] = {0};
    glReadPixels(5, 5, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("pixel %d %d %d error %u\n", pixel[0], pixel[1], pixel[2], glGetError());
    return 0;
}

#endif
