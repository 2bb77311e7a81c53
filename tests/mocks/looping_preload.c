/* A preload that looks its real function up in the global scope, and so is handed our hook. */
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdio.h>

void glClear(GLbitfield mask) {
    static int calls;
    if (!calls++)
        puts("the other preload saw glClear");
    ((void (*)(GLbitfield))dlsym(RTLD_DEFAULT, "glClear"))(mask);
}
