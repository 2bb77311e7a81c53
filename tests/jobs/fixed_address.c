/*
 * An old program that is not position-independent, and keeps the address of dlsym. Its own stub
 * then stands for that function, in that version, throughout the process.
 */
#include <dlfcn.h>
#include <stdio.h>

#ifdef __x86_64__
__asm__(".symver dlsym, dlsym@GLIBC_2.2.5");
#endif

int main(void) {
    void *(*volatile look_up)(void *, const char *) = dlsym;
    puts(look_up(RTLD_DEFAULT, "puts") ? "found" : "none");
    return 0;
}
