/* A preload that wraps glXGetProcAddress and finds the real one with RTLD_NEXT, as libstrangle
 * does. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

static void *pass_on(const char *getter, const char *name) {
    void *(*next)(const char *) = (void *(*)(const char *))dlsym(RTLD_NEXT, getter);
    if (!next)
        exit(1);
    printf("the other preload saw %s\n", name);
    return next(name);
}

void *glXGetProcAddress(const char *name) {
    return pass_on("glXGetProcAddress", name);
}

void *glXGetProcAddressARB(const char *name) {
    return pass_on("glXGetProcAddressARB", name);
}
