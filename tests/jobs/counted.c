/*
 * counted LIBRARY: counts every allocation of the process, from before any constructor, through
 * what a program with no GL may do. The library has variables that bear the names of GL functions.
 */
#include <dlfcn.h>
#include <stdio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): glibc's names for its own allocator */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */

static volatile int allocations;

void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    allocations++;
    return __libc_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    allocations++;
    return __libc_realloc(block, size);
}

static void report(const char *step, const void *result) {
    fprintf(stderr, "%s: %s, %d allocations\n", step, result ? "found" : "none", allocations);
}

static void look_up_in(void *handle) {
    static const char *const names[] = {"puts",    "absent",        "glClear",
                                        "glAccum", "XCloseDisplay", "eglGetProcAddress"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        report(names[i], dlsym(handle, names[i]));
}

int main(int count, char **arguments) {
    report("start", NULL);
    look_up_in(RTLD_DEFAULT);
    look_up_in(RTLD_NEXT);
    look_up_in(dlopen(NULL, RTLD_LAZY));
    look_up_in(dlopen("libm.so.6", RTLD_LAZY));
    void *library = dlopen(arguments[count - 1], RTLD_LAZY);
    report("library", library);
    look_up_in(library);
    look_up_in(RTLD_DEFAULT);
    puts("counted");
    return !library;
}
