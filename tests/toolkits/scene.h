/*
 * What the toolkit clients in C and C++ draw and report; scene.py and JoglClient.java do the same.
 * Include this after the GL header.
 */
#ifndef TESTS_TOOLKITS_SCENE_H
#define TESTS_TOOLKITS_SCENE_H

#include <stdio.h>

enum { FIRST_WIDTH = 160, FIRST_HEIGHT = 48, SECOND_WIDTH = 200, SECOND_HEIGHT = 70 };

/* The exit status when the toolkit finds no visual. */
enum { NO_VISUAL = 3 };

static inline void fill(float red, float green, float blue) {
    glClearColor(red / 255, green / 255, blue / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Three colours, the first with a white lower left quarter. */
static inline void draw_average(int width, int height) {
    glViewport(0, 0, width, height);
    glClearAccum(0, 0, 0, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    fill(240, 0, 0);
    glScissor(0, 0, width / 2, height / 2);
    glEnable(GL_SCISSOR_TEST);
    fill(255, 255, 255);
    glDisable(GL_SCISSOR_TEST);
    glAccum(GL_ACCUM, 1.0F / 3);
    fill(0, 120, 0);
    glAccum(GL_ACCUM, 1.0F / 3);
    fill(0, 0, 60);
    glAccum(GL_ACCUM, 1.0F / 3);
    glAccum(GL_RETURN, 1);
}

/* Prints the size, the samples, the GL error and every pixel, from the bottom row up. */
static inline void report_image(int width, int height) {
    static GLubyte pixels[SECOND_WIDTH * SECOND_HEIGHT * 4];
    const GLenum samples_name = 0x80A9; /* Windows' header stops at GL 1.1 */
    GLint samples = 0;
    glGetIntegerv(samples_name, &samples);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    printf("image %d %d %d %u ", width, height, samples, glGetError());
    for (int i = 0; i < width * height * 4; i++)
        printf("%02x", pixels[i]);
    printf("\n");
    fflush(stdout);
}

/* For toolkits that draw when they like: reports each size once, and returns how many are done. */
static inline int draw_and_report(int width, int height) {
    static const int sizes[][2] = {{FIRST_WIDTH, FIRST_HEIGHT}, {SECOND_WIDTH, SECOND_HEIGHT}};
    static int done;
    draw_average(width, height);
    if (done < 2 && width == sizes[done][0] && height == sizes[done][1]) {
        report_image(width, height);
        done++;
    }
    return done;
}

#endif
