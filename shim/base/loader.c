#include "base/loader.h"

#include "base/attributes.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

/* dlsym and dlopen moved to libc in glibc 2.34; before, they had the architecture's own version. */
#if defined(__x86_64__)
#define OLD_DLSYM "GLIBC_2.2.5"
#define OLD_DLOPEN OLD_DLSYM
#elif defined(__i386__)
#define OLD_DLSYM "GLIBC_2.0"
#define OLD_DLOPEN "GLIBC_2.1"
#elif defined(__aarch64__)
#define OLD_DLSYM "GLIBC_2.17"
#define OLD_DLOPEN OLD_DLSYM
#else
#error "glaccum supports x86-64, i386 and aarch64"
#endif

static const char *const system_libraries[] = {
    "libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libGLESv2.so.2", "libX11.so.6",
};

/* Asking by version passes over preloads, whose symbols have none. */
RUNS_EARLY static void *libc_function(void *_Atomic *cache, const char *name, const char *old) {
    void *function = *cache;
    if (!function) {
        function = dlvsym(RTLD_NEXT, name, "GLIBC_2.34");
        if (!function)
            function = dlvsym(RTLD_NEXT, name, old);
        if (!function) /* libc was loaded before us */
            function = dlvsym(RTLD_DEFAULT, name, old);
        *cache = function;
    }
    return function;
}

RUNS_EARLY void *loader_lookup(void *handle, const char *name) {
    static void *_Atomic cache;
    DlsymFunction libc_dlsym = (DlsymFunction)libc_function(&cache, "dlsym", OLD_DLSYM);
    void *volatile found = libc_dlsym(handle, name); /* volatile: no tail call, we are the caller */
    return found;
}

RUNS_EARLY DlsymFunction loader_next_dlsym(void) {
    static void *_Atomic cache;
    if (!cache)
        cache = loader_lookup(RTLD_NEXT, "dlsym");
    return (DlsymFunction)libc_function(&cache, "dlsym", OLD_DLSYM);
}

static void *open_if_loaded(const char *file, int flags) {
    static void *_Atomic cache;
    void *(*libc_dlopen)(const char *, int) =
        (void *(*)(const char *, int))libc_function(&cache, "dlopen", OLD_DLOPEN);
    return libc_dlopen(*file ? file : NULL, RTLD_LAZY | RTLD_NOLOAD | flags);
}

static void *lookup_in_file(const char *file, const char *name) {
    void *handle = open_if_loaded(file, 0);
    if (!handle)
        return NULL;
    void *found = loader_lookup(handle, name);
    dlclose(handle);
    return found;
}

void *loader_lookup_in_system(const char *name) {
    void *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(system_libraries); i++)
        found = lookup_in_file(system_libraries[i], name);
    return found;
}

typedef struct {
    size_t skip;
    const void *address;
    char file[PATH_MAX];
} FileSearch;

static int take_file_name(struct dl_phdr_info *object, size_t size, void *data) {
    FileSearch *search = data;
    (void)size;
    if (search->skip--)
        return 0;
    search->address = object->dlpi_phdr;
    (void)snprintf(search->file, sizeof search->file, "%s", object->dlpi_name);
    return 1;
}

void *loader_lookup_elsewhere(const char *name) {
    /* Whatever the global scope has first is us, or a preload that is calling us. */
    void *caller = loader_lookup(RTLD_DEFAULT, name);
    /* One name at a time: dlopen must not run under dl_iterate_phdr's lock. */
    for (size_t index = 1;; index++) {
        FileSearch search = {.skip = index};
        if (!dl_iterate_phdr(take_file_name, &search))
            return NULL;
        void *found = lookup_in_file(search.file, name);
        bool is_vendor = strstr(search.file, "/libGLX_"); /* libglvnd's, and no program's */
        if (found && found != caller && !is_vendor && !loader_is_ours(found) &&
            !loader_is_system_library(loader_object_at(search.address)))
            return found;
    }
}

const LoadedObject *loader_object_at(const void *address) {
    Dl_info info;
    void *object = NULL;
    return address && dladdr1(address, &info, &object, RTLD_DL_LINKMAP) ? object : NULL;
}

bool loader_is_ours(const void *address) {
    return loader_object_at(address) == loader_object_at(system_libraries);
}

bool loader_precedes_us(const LoadedObject *object) {
    const LoadedObject *earlier = loader_object_at(system_libraries);
    while (earlier && earlier != object)
        earlier = earlier->l_prev;
    return earlier;
}

bool loader_is_system_library(const LoadedObject *object) {
    bool found = false;
    for (size_t i = 0; object && !found && i < COUNT_OF(system_libraries); i++) {
        void *handle = open_if_loaded(system_libraries[i], 0);
        if (!handle)
            continue;
        LoadedObject *library = NULL;
        found = dlinfo(handle, RTLD_DI_LINKMAP, &library) == 0 && library == object;
        dlclose(handle);
    }
    return found;
}

bool loader_is_main_program(void *handle) {
    void *program = open_if_loaded("", 0);
    if (program)
        dlclose(program);
    return handle == program;
}

void loader_pin(const void *address) {
    const LoadedObject *object = loader_object_at(address);
    void *handle = object ? open_if_loaded(object->l_name, RTLD_NODELETE) : NULL;
    if (handle)
        dlclose(handle);
}
