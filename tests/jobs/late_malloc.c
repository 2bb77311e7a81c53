/* A test that counts its allocations, and finds the real malloc in a constructor. */
#include <dlfcn.h>
#include <stdio.h>

static void *(*real_malloc)(size_t size);
static int count;

__attribute__((constructor)) static void find_malloc(void) {
    real_malloc = (void *(*)(size_t))dlsym(RTLD_NEXT, "malloc");
}

void *malloc(size_t size) {
    count++;
    return real_malloc(size);
}

int main(void) {
    if (!real_malloc) /* glibc before 2.34 runs no constructor of a program with newer start files
                       */
        find_malloc();
    printf("%d allocations\n", count);
    return 0;
}
