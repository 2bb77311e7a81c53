#include "loader/libc.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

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
 * Asking by version passes over preloads, whose symbols have no version. But RTLD_DEFAULT can find
 * the program's own stub for dlsym, which leads back to us, so RTLD_NEXT is tried first. That fails
 * only where libc was loaded before us, and then the program does not reach our dlsym anyway.
 */
static void *libc_function(const char *name, const char *version) {
    void *found = dlvsym(RTLD_NEXT, name, version);
    return found ? found : dlvsym(RTLD_DEFAULT, name, version);
}

static DlsymFunction libc_dlsym(void) {
    static void *_Atomic function;
    if (!function)
        function = libc_function("dlsym", DLSYM_VERSION);
    return (DlsymFunction)function;
}

void *libc_lookup(void *handle, const char *name) {
    /* `volatile` prevents a tail call, so that dlsym sees this library as its caller. */
    void *volatile found = libc_dlsym()(handle, name);
    return found;
}

DlsymFunction libc_next_dlsym(void) {
    static void *_Atomic function;
    if (!function)
        function = libc_lookup(RTLD_NEXT, "dlsym");
    return function ? (DlsymFunction)function : libc_dlsym();
}

/*
 * The handle is never closed. RTLD_NODELETE would make the loader abort if we are called from a
 * destructor, while dlclose is unloading the object. A handle from glibc's dlopen is the object's
 * link map, whose `l_ld` lies within the object.
 */
void *libc_pin(const char *path) {
    __typeof__(&dlopen) open = (__typeof__(open))libc_function("dlopen", DLOPEN_VERSION);
    const struct link_map *handle = open(path, RTLD_LAZY | RTLD_NOLOAD);
    return handle ? handle->l_ld : NULL;
}

/*
 * fork does not reset the lock that dl_iterate_phdr takes, so a child that was forked during one of
 * our searches would hang in its first dlopen. Forks and searches therefore wait for each other.
 */
static atomic_int forks, searches;

/*
 * The program's own fork handlers may be waiting for the thread that searches. So a wait ends
 * after a second or two, and once one has run out, no search waits again until the next fork.
 */
static atomic_bool is_stuck;

static bool wait_for_none(const atomic_int *count) {
    int turns = 20000;
    while (*count > 0 && --turns) /* unlike nanosleep, syscall is not a cancellation point */
        syscall(SYS_nanosleep, (long[]){0, 50000}, NULL);
    return turns > 0;
}

static void before_fork(void) {
    is_stuck = false;
    forks++;
    wait_for_none(&searches);
}

static void in_parent(void) {
    forks--;
}

static void in_child(void) {
    forks = searches = 0;
}

/* glibc has this only from 2.32 on. NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl*) */
extern char __libc_single_threaded __attribute__((weak));

LoadedObject libc_hold_objects(ObjectTest test, void *data) {
    static atomic_bool has_handlers; /* two threads may both add them, which does no harm */
    if (!has_handlers && !(&__libc_single_threaded && __libc_single_threaded))
        has_handlers = pthread_atfork(before_fork, in_parent, in_child) == 0;
    while (++searches && forks > 0 && !is_stuck) {
        searches--;
        is_stuck = !wait_for_none(&forks);
    }
    LoadedObject found = object_find(test, data);
    searches--;
    return found;
}
