/* Has its own of every function that glaccum imports, but four, and none of them may be called. */
long syscall(long number, ...);
void *dlsym(void *handle, const char *name);

#include <sys/syscall.h>

#define SAY(text) syscall(SYS_write, 1, text "\n", sizeof(text))
#define EACH(name)                                                                                 \
    void own_##name(void) __asm__(#name);                                                          \
    void own_##name(void) {                                                                        \
        SAY(#name " was called");                                                                  \
        syscall(SYS_exit_group, 1);                                                                \
    }
#include "imported.h"

int main(void) {
    SAY("undisturbed");
    return !dlsym(0, "puts");
}
