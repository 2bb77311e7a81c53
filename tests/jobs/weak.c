/* Uses GL and X only if they are there, which it tells by weak references. */
#include <stdio.h>

__attribute__((weak)) void glAccum(void), glClear(void), eglGetProcAddress(void),
    XCloseDisplay(void);

int main(void) {
    printf("%d%d%d%d\n", !!glAccum, !!glClear, !!eglGetProcAddress, !!XCloseDisplay);
    return 0;
}
