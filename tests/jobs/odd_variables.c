/*
 * As OWNER, a library with variables under hooks' names: an array, and one that assembly gives no
 * type. As USER, one that uses them without being linked to it. Else it opens the two.
 */
#include <dlfcn.h>
#include <stdio.h>

#if defined(OWNER)
int glEnd[3] = {1, 2, 3};
int *last = &glEnd[2];
__asm__(".data; .globl glBegin; glBegin: .long 4; .text");
#elif defined(USER)
extern int glEnd[3], glBegin, *last;

void print(void) {
    printf("%d %d %d\n", glEnd[0], *last, glBegin);
}
#else
int main(int count, char **arguments) {
    if (count != 3 || !dlopen(arguments[1], RTLD_LAZY | RTLD_GLOBAL))
        return 1;
    ((void (*)(void))dlsym(dlopen(arguments[2], RTLD_LAZY), "print"))();
    return 0;
}
#endif
