/* Has its own of every function that glaccum imports, but four, and none of them may be called. */
#include <sys/uio.h>

void _exit(int status); /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */
void *dlsym(void *handle, const char *name);

#define SAY(text) (void)!writev(1, &(struct iovec){text "\n", sizeof(text)}, 1)
#define EACH(name)                                                                                 \
    void own_##name(void) __asm__(#name);                                                          \
    void own_##name(void) {                                                                        \
        SAY(#name " was called");                                                                  \
        _exit(1);                                                                                  \
    }
#include "imported.h"

int main(void) {
    SAY("undisturbed");
    return !dlsym(0, "puts");
}
