#include "loader/libc.h"

#include "base/attributes.h"
#include "loader/loaded_objects.h"

#include <dlfcn.h>

/* Every glibc has these versions. */
#if defined(__x86_64__)
#define DLSYM_VERSION "GLIBC_2.2.5"
#define DLOPEN_VERSION DLSYM_VERSION
#elif defined(__i386__)
#define DLSYM_VERSION "GLIBC_2.0"
#define DLOPEN_VERSION "GLIBC_2.1"
#elif defined(__aarch64__)
#define DLSYM_VERSION "GLIBC_2.17"
#define DLOPEN_VERSION DLSYM_VERSION
#else
#error "glaccum supports x86-64, i386 and aarch64"
#endif

/*
 * Asking by version passes over preloads, whose symbols have none, but not over a program's stub.
 * The first way fails only where libc comes before us, and then no program reaches our dlsym.
 */
RUNS_EARLY static void *libc_function(const char *name, const char *version) {
    void *found = dlvsym(RTLD_NEXT, name, version);
    return found ? found : dlvsym(RTLD_DEFAULT, name, version);
}

RUNS_EARLY static DlsymFunction libc_dlsym(void) {
    static void *_Atomic function;
    if (!function)
        function = libc_function("dlsym", DLSYM_VERSION);
    return (DlsymFunction)function;
}

RUNS_EARLY void *libc_lookup(void *handle, const char *name) {
    void *volatile found = libc_dlsym()(handle, name); /* no tail call: we are the caller */
    return found;
}

RUNS_EARLY DlsymFunction libc_next_dlsym(void) {
    static void *_Atomic function;
    if (!function)
        function = libc_lookup(RTLD_NEXT, "dlsym");
    return function ? (DlsymFunction)function : libc_dlsym();
}

/* What came with the program needs no pin, and dlopen might run its constructors too early. */
void libc_pin(const void *address) {
    LoadedObject object = object_at(address);
    if (!object.rank || object_is_from_start(object))
        return;
    __typeof__(&dlopen) open = (__typeof__(open))libc_function("dlopen", DLOPEN_VERSION);
    void *handle = open(object.path, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    if (handle)
        dlclose(handle);
}
