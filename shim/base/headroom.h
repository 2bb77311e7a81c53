/*
 * Address space that we hold while we allocate a large image, and then give back. So where space
 * runs out, as in a 32-bit program, it is our allocation that fails. Otherwise that might just
 * succeed, and leave nothing for the next shader: Mesa's compilers crash when they get no memory.
 */
#ifndef GLACCUM_BASE_HEADROOM_H
#define GLACCUM_BASE_HEADROOM_H

#include <stddef.h>
#include <sys/mman.h>

enum { HEADROOM_BYTES = 16 << 20 };

/* NULL if even that much is not to be had. */
static inline void *headroom_hold(void) {
    void *space = mmap(NULL, HEADROOM_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return space == MAP_FAILED ? NULL : space;
}

static inline void headroom_release(void *space) {
    if (space)
        munmap(space, HEADROOM_BYTES);
}

#endif
