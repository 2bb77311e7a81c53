/* Wraps dl_iterate_phdr, as programs do that want quicker exceptions. */
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>

int dl_iterate_phdr(int (*callback)(struct dl_phdr_info *, size_t, void *), void *data) {
    static __typeof__(&dl_iterate_phdr) real;
    if (!real)
        real = (__typeof__(real))dlsym(RTLD_NEXT, "dl_iterate_phdr");
    return real(callback, data);
}

int main(void) {
    printf("glClear is %s\n", dlsym(RTLD_DEFAULT, "glClear") ? "there" : "absent");
    return 0;
}
