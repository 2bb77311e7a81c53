#include "loader/loader.h"

#include "base/attributes.h"

#include <dlfcn.h>
#include <link.h>
#include <stdatomic.h>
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

/* The question that an inspection of the loaded objects is given, and its answer. */
typedef struct {
    const char *name;
    const LoadedObject *object;
    void *function;
    bool holds;
} Query;

static Query ask(void (*inspect)(const LoadedObject *program, void *query), Query query) {
    objects_inspect(inspect, &query);
    return query;
}

static bool is_system_library(const LoadedObject *program, const LoadedObject *object) {
    for (size_t i = 0; object && i < COUNT_OF(system_libraries); i++) {
        if (object_named(program, system_libraries[i]) == object)
            return true;
    }
    return false;
}

/* A libGL may be a mere front for the library that it depends on. */
static void *function_in_or_behind(const LoadedObject *program, const LoadedObject *library,
                                   const char *name) {
    void *found = object_function(library, name);
    const char *file = NULL;
    for (int i = 0; !found && (file = object_dependency(library, i)); i++) {
        const LoadedObject *behind = object_named(program, file);
        found = behind ? object_function(behind, name) : NULL;
    }
    return found;
}

static void find_in_system(const LoadedObject *program, void *data) {
    Query *query = data;
    for (size_t i = 0; !query->function && i < COUNT_OF(system_libraries); i++) {
        const LoadedObject *library = object_named(program, system_libraries[i]);
        if (library)
            query->function = function_in_or_behind(program, library, query->name);
    }
}

void *loader_lookup_in_system(const char *name) {
    return ask(find_in_system, (Query){.name = name}).function;
}

/* libglvnd's, and no program's. */
static bool is_vendor(const LoadedObject *object) {
    return strstr(object->l_name, "/libGLX_") || strstr(object->l_name, "/libEGL_");
}

/* A system library is in another object's scope only as a dependency, perhaps by way of libGL. */
static bool is_in_a_scope(const LoadedObject *program, const LoadedObject *object) {
    if (!is_system_library(program, object))
        return !is_vendor(object);
    const LoadedObject *gl = object_named(program, system_libraries[0]);
    bool behind_gl = gl && object_needs(gl, object);
    for (const LoadedObject *user = program; user; user = user->l_next) {
        if ((object_needs(user, object) || (behind_gl && object_needs(user, gl))) &&
            !is_vendor(user) && !is_system_library(program, user))
            return true;
    }
    return false;
}

static void find_elsewhere(const LoadedObject *program, void *data) {
    Query *query = data;
    for (const LoadedObject *object = program->l_next; object; object = object->l_next) {
        void *found = object_function(object, query->name);
        if (found && object != query->object && object != object_ours() &&
            is_in_a_scope(program, object)) {
            query->function = found;
            return;
        }
    }
}

void *loader_lookup_elsewhere(const char *name) {
    /* Whatever the global scope has first is us, or a preload that is calling us. */
    const LoadedObject *caller = object_at(loader_lookup(RTLD_DEFAULT, name));
    return ask(find_elsewhere, (Query){.name = name, .object = caller}).function;
}

bool loader_is_variable(const void *found, const char *name) {
    const LoadedObject *object = object_at(found);
    return object && object_variable(object, name);
}

bool loader_is_ours(const void *address) {
    return object_at(address) == object_ours();
}

bool loader_precedes_us(const LoadedObject *object) {
    const LoadedObject *earlier = object_ours();
    while (earlier && earlier != object)
        earlier = earlier->l_prev;
    return earlier;
}

bool loader_is_below_hooks(const void *address, const char *const functions[], int count) {
    const LoadedObject *object = object_at(address);
    bool below = object == object_ours();
    for (int i = 0; object && !below && i < count && !loader_precedes_us(object); i++)
        below = object_function(object, functions[i]);
    return below;
}

static void test_system_library(const LoadedObject *program, void *data) {
    Query *query = data;
    query->holds = is_system_library(program, query->object);
}

bool loader_is_system_library(const LoadedObject *object) {
    return ask(test_system_library, (Query){.object = object}).holds;
}

static void find_program(const LoadedObject *program, void *data) {
    ((Query *)data)->object = program;
}

/* glibc's handles are its link maps. */
bool loader_is_main_program(void *handle) {
    return handle == ask(find_program, (Query){0}).object;
}

static void test_linked(const LoadedObject *program, void *data) {
    Query *query = data;
    for (const LoadedObject *user = program; user && !query->holds; user = user->l_next)
        query->holds = object_needs(user, object_ours());
}

bool loader_was_preloaded(void) {
    return !ask(test_linked, (Query){0}).holds;
}

static void test_from_start(const LoadedObject *program, void *data) {
    Query *query = data;
    query->holds = object_is_from_start(program, query->object);
}

/* What came with the program needs no pin, and dlopen might run its constructors too early. */
void loader_pin(const void *address) {
    static void *_Atomic cache;
    const LoadedObject *object = object_at(address);
    if (!object || ask(test_from_start, (Query){.object = object}).holds)
        return;
    void *(*libc_dlopen)(const char *, int) =
        (void *(*)(const char *, int))libc_function(&cache, "dlopen", OLD_DLOPEN);
    void *handle = libc_dlopen(object->l_name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    if (handle)
        dlclose(handle);
}
