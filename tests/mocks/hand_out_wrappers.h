/* Has GetProcAddress give out a mock's functions. Include after its table `wrappers`. */
#ifndef TESTS_HAND_OUT_WRAPPERS_H
#define TESTS_HAND_OUT_WRAPPERS_H

#include <dlfcn.h>
#include <string.h>

static void *wrap(const char *getter, const char *name) {
    for (size_t i = 0; i < sizeof wrappers / sizeof *wrappers; i++) {
        if (!strcmp(name, wrappers[i].name))
            return wrappers[i].function;
    }
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, getter))(name);
}

void *eglGetProcAddress(const char *name) {
    return wrap("eglGetProcAddress", name);
}

void *glXGetProcAddressARB(const char *name) {
    return wrap("glXGetProcAddressARB", name);
}

#endif
