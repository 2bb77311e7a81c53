/*
 * EGL 1.4 without EGL_KHR_get_all_proc_addresses, as old Mali and Vivante drivers have it:
 * eglGetProcAddress gives only the functions of extensions, whose names end in capitals.
 */
#include <ctype.h>
#include <dlfcn.h>
#include <string.h>

void *eglGetProcAddress(const char *name) {
    size_t length = strlen(name);
    if (!isupper(name[length - 1]) || !isupper(name[length - 2]))
        return NULL;
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, "eglGetProcAddress"))(name);
}
