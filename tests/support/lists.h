/* What the suites about display lists share. */
#ifndef TESTS_LISTS_H
#define TESTS_LISTS_H

#include "../mocks/list_spy.h"
#include "suite.h"

#include <dlfcn.h>

#define LIST(name, mode, ...) (glNewList(name, mode), __VA_ARGS__, glEndList())

static inline ListSpy *fresh_list_spy(void) {
    ListSpy *spy = dlsym(RTLD_DEFAULT, "list_spy");
    assert_non_null(spy);
    *spy = (ListSpy){0};
    return spy;
}

static inline Canvas open_with_grey(float grey) {
    Canvas canvas = canvas_open((Wish){0});
    clear_accum_grey(grey);
    return canvas;
}

/* The tests' geometry moves the origin along x, which shows how much of it ran. */
static inline void move(int distance) {
    glTranslatef((float)distance, 0, 0);
}

/* Since the last time. */
static inline int distance_moved(void) {
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    glLoadIdentity();
    return (int)matrix[12];
}

static inline int distance_of(GLuint list) {
    glLoadIdentity();
    glCallList(list);
    return distance_moved();
}

#endif
