/*
 * A program, and as FIRST and SECOND two libraries of which the second depends on the first. Each
 * prints when it is initialised. The first looks GL functions up meanwhile, in every way.
 */
#include <dlfcn.h>
#include <stdio.h>

#if defined(FIRST)
static void look_up_in(const char *label, void *handle) {
    static const char *const names[] = {"glXGetProcAddress", "eglGetProcAddress", "glAccum",
                                        "glClear", "XCloseDisplay"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        (void)dlsym(handle, names[i]);
    printf("first has looked in %s\n", label);
}

__attribute__((constructor)) static void initialise(void) {
    puts("first begins");
    look_up_in("the default scope", RTLD_DEFAULT);
    look_up_in("the next objects", RTLD_NEXT);
    look_up_in("the program", dlopen(NULL, RTLD_LAZY));
    look_up_in("libOpenGL", dlopen("libOpenGL.so.0", RTLD_LAZY));
    puts("first ends");
}
#elif defined(SECOND)
#ifdef AS_GL
void glClear(void) {}
#endif

__attribute__((constructor)) static void initialise(void) {
    puts("second is initialised");
}
#else
/* With an argument, the libraries come through dlopen instead of with the program. */
int main(int argc, char **argv) {
    return argc > 1 && !dlopen(argv[1], RTLD_LAZY);
}
#endif
