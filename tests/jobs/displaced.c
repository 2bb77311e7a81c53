/* With LIBRARY, one that is linked at an address where none fits. Else it opens each argument. */
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>

#ifdef LIBRARY
int glClear = 7;

int value(void) {
    return glClear;
}
#else
int main(int count, char **arguments) {
    for (int i = 1; i < count; i++) {
        const struct link_map *library = dlopen(arguments[i], RTLD_LAZY);
        int (*value)(void) = (int (*)(void))dlsym((void *)library, "value");
        printf("%d from %s\n", value(), (long)library->l_addr < 0 ? "below" : "above");
    }
    return 0;
}
#endif
