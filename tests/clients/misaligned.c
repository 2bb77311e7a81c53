/*
 * misaligned BYTES: an old i386 program, built to align its stack to four bytes only. It draws with
 * the stack that many bytes below a multiple of sixteen.
 */
#include <GL/gl.h>

#include "client.h"
#include "egl_pbuffer.h"

static void draw(void) {
    enter_egl_pbuffer();
    accumulate_and_report();
}

int main(int count, char **arguments) {
    long bytes = strtol(arguments[count - 1], NULL, 10);
    __asm__ volatile("mov %%esp, %%esi; and $-16, %%esp; sub %0, %%esp; call *%1; mov %%esi, %%esp"
                     :
                     : "D"(bytes), "b"(draw)
                     : "eax", "ecx", "edx", "esi", "memory", "cc");
    return 0;
}
