/*
 * A library that prints which of some GL and Xlib functions dlsym finds for it. It does so when a
 * CALLER that links it starts, or AT_THE_END, in its own destructor. The PROGRAM only compares a
 * function's address with what dlsym finds.
 */
#include <dlfcn.h>
#include <stdio.h>

void find(void);

#if defined(PROGRAM)
void glClear(unsigned mask);

int main(void) {
    puts(dlsym(RTLD_DEFAULT, "glClear") == (void *)glClear ? "same" : "another");
}
#elif defined(CALLER)
__attribute__((constructor)) static void start(void) {
    find();
}
#else
#ifdef AT_THE_END
__attribute__((destructor))
#endif
void find(void) {
    const char *names[] = {"glDeleteTextures", "glXDestroyContext", "eglTerminate",
                           "XCloseDisplay"};
    for (int i = 0; i < 4; i++)
        printf("%d", dlsym(RTLD_DEFAULT, names[i]) != NULL);
    puts("");
}
#endif
