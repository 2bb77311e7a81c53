/* For a client that is told what to ask for, in words such as GLX_SAMPLES=4. Include after GL. */
#ifndef TESTS_REQUEST_H
#define TESTS_REQUEST_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* 0 if no word gives it. */
static inline int wish(char **words, const char *name) {
    size_t length = strlen(name);
    for (; *words; words++) {
        if (!strncmp(*words, name, length) && (*words)[length] == '=')
            return (int)strtol(*words + length + 1, NULL, 10);
    }
    return 0;
}

static inline void report_integer(const char *label, GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    printf(" %s=%d", label, value);
}

/* What GL says of the window, under GLX's names. */
static inline void report_framebuffer(void) {
    printf("framebuffer");
    report_integer("GLX_DOUBLEBUFFER", GL_DOUBLEBUFFER);
    report_integer("GLX_STENCIL_SIZE", GL_STENCIL_BITS);
    report_integer("GLX_DEPTH_SIZE", GL_DEPTH_BITS);
    report_integer("GLX_SAMPLES", GL_SAMPLES);
    report_integer("GLX_AUX_BUFFERS", GL_AUX_BUFFERS);
    printf("\n");
}

#endif
