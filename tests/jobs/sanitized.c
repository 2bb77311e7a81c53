/* For ASan. WITH_GL it accumulates first. With an argument it then reads past a block's end. */
#include <stdio.h>
#include <stdlib.h>

#ifdef WITH_GL
#include <GL/gl.h>

#include "../clients/client.h"
#include "../clients/egl_pbuffer.h"
#endif

#ifdef OWN_OPTIONS
const char *__asan_default_options(void) {
    return "exitcode=7";
}
#endif

int main(int count, char **arguments) {
    (void)arguments;
#ifdef WITH_GL
    enter_egl_pbuffer();
    accumulate_and_report();
#endif
    puts("started");
    fflush(stdout);
    volatile char *block = calloc(1, 1);
    char byte = block[count - 1];
    free((void *)block);
    return byte;
}
