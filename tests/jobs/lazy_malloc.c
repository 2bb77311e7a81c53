/* The usual wrappers, which find the real function at their first call and have no guard. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

void *malloc(size_t size) {
    static void *(*real)(size_t);
    if (!real)
        real = (void *(*)(size_t))dlsym(RTLD_NEXT, "malloc");
    return real(size);
}

void *calloc(size_t count, size_t size) {
    static void *(*real)(size_t, size_t);
    if (!real)
        real = (void *(*)(size_t, size_t))dlsym(RTLD_NEXT, "calloc");
    return real(count, size);
}

int main(void) {
    void *first = malloc(1), *second = calloc(1, 1);
    printf("%d blocks\n", !!first + !!second);
    free(first);
    free(second);
    return 0;
}
