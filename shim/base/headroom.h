/*
 * Address space that we hold while we allocate a large image, and then give back. Where space runs
 * out, as in a 32-bit program, this makes our own allocation the one that fails. Otherwise ours
 * might only just succeed, and leave nothing for compiling the next shader: Mesa's compilers crash
 * when they get no memory.
 */
#ifndef GLACCUM_BASE_HEADROOM_H
#define GLACCUM_BASE_HEADROOM_H

#include <stddef.h>
#include <sys/mman.h>

enum { HEADROOM_BYTES = 16 << 20 };

/* Returns NULL if not even HEADROOM_BYTES of address space are free. */
static inline void *headroom_hold(void) {
    void *space = mmap(NULL, HEADROOM_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return space == MAP_FAILED ? NULL : space;
}

static inline void headroom_release(void *space) {
    if (space)
        munmap(space, HEADROOM_BYTES);
}

#endif
