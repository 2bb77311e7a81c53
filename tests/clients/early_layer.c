/* A GL layer that, like gl4es, makes a context current before its own functions are usable. */
#include "egl_pbuffer.h"

#include <stdio.h>
#include <stdlib.h>

#define UNUSABLE(name)                                                                             \
    void name(void) {                                                                              \
        abort();                                                                                   \
    }

UNUSABLE(glGetString)
UNUSABLE(glGetIntegerv)
UNUSABLE(glGetError)
UNUSABLE(glXGetProcAddressARB)

__attribute__((constructor)) static void start(void) {
    printf("current %u\n", enter_egl_pbuffer());
}
