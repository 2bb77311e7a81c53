#include "cpu/planes.h"

#include "base/headroom.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_PIXEL = 16, LARGE_PAGE = 2 << 20 };

void planes_free(Planes *planes) {
    free(planes->sums);
    free(planes->values);
    free(planes->stripe);
    free(planes->row);
}

static void *allocate_rows(Size size, size_t pixel_bytes) {
    size_t bytes = 0;
    if (__builtin_mul_overflow((size_t)size.width, (size_t)size.height, &bytes) ||
        __builtin_mul_overflow(bytes, pixel_bytes, &bytes))
        return NULL;
    if (bytes < LARGE_PAGE)
        return malloc(bytes);
    /* Where the kernel has them to give, large pages spare most page faults and TLB misses. */
    void *block = NULL;
    int host_errno = errno;
    void *headroom = headroom_hold();
    if (headroom && posix_memalign(&block, LARGE_PAGE, bytes) == 0)
        (void)madvise(block, bytes / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
    headroom_release(headroom);
    errno = host_errno;
    return block;
}

bool planes_ensure_sums(Planes *planes) {
    if (!planes->sums)
        planes->sums = allocate_rows(planes->size, SUM_PLANES * sizeof(uint32_t));
    return planes->sums;
}

bool planes_ensure_values(Planes *planes) {
    if (!planes->values)
        planes->values = allocate_rows(planes->size, VALUE_PLANES * sizeof(float));
    return planes->values;
}

/* The stripe of a small buffer need be no larger than the whole image at four bytes a pixel. */
static size_t stripe_bytes(const Planes *planes) {
    Size size = planes->size;
    uint64_t row = (uint64_t)size.width * WIDEST_PIXEL;
    uint64_t whole = (uint64_t)size.width * (uint64_t)size.height * sizeof(uint32_t);
    uint64_t bytes = whole < planes->stripe_limit ? whole : planes->stripe_limit;
    return (size_t)(bytes > row ? bytes : row);
}

bool planes_ensure_stripe(Planes *planes) {
    if (!planes->stripe)
        planes->stripe = malloc(stripe_bytes(planes));
    if (!planes->row)
        planes->row = allocate_rows((Size){planes->size.width, 1}, VALUE_PLANES * sizeof(float));
    return planes->stripe && planes->row;
}

int planes_stripe_rows(const Planes *planes, int width, int pixel_bytes) {
    size_t rows = stripe_bytes(planes) / ((size_t)width * (size_t)pixel_bytes);
    return min_int((int)rows, planes->size.height);
}

Combination planes_combination(const Planes *planes, const Pending *terms, int x, int y) {
    const double *bias = terms->bias.channel;
    return (Combination){
        .stride = (size_t)planes->size.width,
        .values = terms->scale != 0 ? planes_values_at(planes, x, y) : NULL,
        .sums = terms->count ? planes_sums_at(planes, x, y) : NULL,
        .scale = (float)terms->scale,
        .weight = terms->count ? (float)(terms->weights[0] / 255) : 0,
        .bias = {(float)bias[0], (float)bias[1], (float)bias[2], (float)bias[3]},
        .gain = 1,
        .limit = (float)pending_limit(terms),
    };
}

void planes_apply(const Planes *planes, const Pending *terms) {
    Box box = terms->box;
    for (int y = box.y0; y < box.y1; y++) {
        Combination row = planes_combination(planes, terms, box.x0, y);
        row.results = planes_values_at(planes, box.x0, y);
        planes->kernels->combine(&row, box.x1 - box.x0);
    }
}

static void copy_values(const Planes *to, const Planes *from) {
    Box kept = box_intersection(box_of(to->size), box_of(from->size));
    for (int y = 0; y < kept.y1; y++) {
        for (int plane = 0; plane < VALUE_PLANES; plane++) {
            memcpy(planes_values_at(to, plane * to->size.width, y),
                   planes_values_at(from, plane * from->size.width, y),
                   (size_t)kept.x1 * sizeof(float));
        }
    }
}

bool planes_resize(Planes *planes, Size size, const Color *background) {
    Planes resized = {planes->kernels, planes->stripe_limit, .size = size};
    bool enough = !background || planes_ensure_values(&resized);
    if (background && enough) {
        Pending fill = pending_constant(box_of(size), *background);
        planes_apply(&resized, &fill);
        copy_values(&resized, planes);
    }
    planes_free(planes);
    *planes = resized;
    return enough;
}
