/* Rectangles of pixels. */
#ifndef GLACCUM_BASE_BOX_H
#define GLACCUM_BASE_BOX_H

#include <limits.h>
#include <stdbool.h>

typedef struct {
    int width, height;
} Size;

/* The pixels from (x0, y0) up to, but not including, (x1, y1). */
typedef struct {
    int x0, y0, x1, y1;
} Box;

#define BOX_EVERYTHING ((Box){0, 0, INT_MAX, INT_MAX})

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline bool size_equals(Size a, Size b) {
    return a.width == b.width && a.height == b.height;
}

static inline Box box_of(Size size) {
    return (Box){0, 0, size.width, size.height};
}

static inline bool box_is_empty(Box box) {
    return box.x1 <= box.x0 || box.y1 <= box.y0;
}

static inline bool box_contains(Box outer, Box inner) {
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static inline bool box_equals(Box a, Box b) {
    return box_contains(a, b) && box_contains(b, a);
}

static inline Box box_intersection(Box a, Box b) {
    return (Box){max_int(a.x0, b.x0), max_int(a.y0, b.y0), min_int(a.x1, b.x1),
                 min_int(a.y1, b.y1)};
}

#endif
