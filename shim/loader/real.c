#include "loader/real.h"

#include "loader/libc.h"
#include "loader/libraries.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

_Atomic AnyFunction real_functions[SYMBOL_COUNT];

#define NAME(name, ...) #name,
#define NAME_TYPED(type, name, ...) #name,
const char *const symbol_names[SYMBOL_COUNT] = {ALL_SYMBOLS(NAME, NAME_TYPED)};

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define STAND_IN(name, handler, asleep, parameters, ...)                                           \
    static void missing_##name parameters {}
#define STAND_IN_TYPED(type, name, handler, asleep, parameters, ...)                               \
    static type missing_##name parameters {                                                        \
        return 0;                                                                                  \
    }
ALL_SYMBOLS(STAND_IN, STAND_IN_TYPED) /* NOLINT(misc-unused-parameters) */
#pragma GCC diagnostic pop

#define MISSING(name, ...) (AnyFunction) missing_##name,
#define MISSING_TYPED(type, name, ...) (AnyFunction) missing_##name,
static const AnyFunction stand_ins[SYMBOL_COUNT] = {ALL_SYMBOLS(MISSING, MISSING_TYPED)};

bool symbol_find_hook(const char *name, Symbol *symbol) {
    for (int i = 0; name && i < HOOK_COUNT; i++) {
        if (strcmp(name, symbol_names[i]) == 0) {
            *symbol = (Symbol)i;
            return true;
        }
    }
    return false;
}

static void *find_exported(const char *name) {
    void *found = libc_lookup(RTLD_NEXT, name);
    LoadedObject object = object_at(found);
    bool usable = found && !object_variable(object, name) && !library_is_vendor(object);
    return usable ? found : libraries_find_in_system(name);
}

static bool is_ours(const void *function) {
    return object_at(function).rank == object_ours().rank;
}

/* For extension functions, which libOpenGL, libGLX and libGLESv2 do not export. */
static void *ask_window_system(const char *name, void *(*find)(const char *)) {
    if (strncmp(name, "gl", 2) != 0)
        return NULL;
    void *getter = find("glXGetProcAddressARB");
    if (!getter && name[2] != 'X')
        getter = find("eglGetProcAddress");
    if (!getter)
        return NULL;
    libc_pin(getter);
    void *found = (void *)((eglGetProcAddress_fn)getter)(name);
    return found && !is_ours(found) ? found : NULL;
}

static AnyFunction look_up(Symbol symbol, void *(*find)(const char *), _Atomic AnyFunction *cache) {
    int host_errno = errno;
    const char *name = symbol_names[symbol];
    bool is_needed = symbol <= SYMBOL_glGetString; /* the rest are absent with their API */
    void *found = find(name);
    if (!found && is_needed)
        found = ask_window_system(name, find);
    if (!found && is_needed && find == find_exported)
        found = libraries_find_elsewhere(name);
    if (found) {
        libc_pin(found);
        *cache = (AnyFunction)found;
    }
    dlerror(); /* failed probes are not the program's to see */
    errno = host_errno;
    return found ? (AnyFunction)found : stand_ins[symbol];
}

/* What is linked takes no dlsym, so a program with Xlib and no GL keeps its dlerror. */
AnyFunction real_resolve(Symbol symbol) {
    LoadedObject next = object_exporting(symbol_names[symbol], object_ours().rank);
    if (object_is_from_start(next))
        real_offer(symbol, object_function(next, symbol_names[symbol]));
    AnyFunction known = real_functions[symbol];
    return known ? known : look_up(symbol, find_exported, &real_functions[symbol]);
}

const void *real_candidate(Symbol symbol) {
    AnyFunction known = real_functions[symbol];
    return known ? (const void *)known : find_exported(symbol_names[symbol]);
}

AnyFunction real_driver_function(Symbol symbol) {
    static _Atomic AnyFunction drivers[SYMBOL_COUNT];
    AnyFunction known = drivers[symbol];
    return known ? known : look_up(symbol, libraries_find_in_system, &drivers[symbol]);
}

void real_offer(Symbol symbol, void *function) {
    if (real_functions[symbol] || !function || is_ours(function))
        return;
    libc_pin(function);
    real_functions[symbol] = (AnyFunction)function;
}

void real_take_export(Symbol symbol, void *looked_up) {
    if (real_functions[symbol])
        return;
    int host_errno = errno;
    void *exported = find_exported(symbol_names[symbol]);
    /* gl4es 1.1.6 exports a stricter glXCreateContextAttribsARB than its GetProcAddress gives. */
    if (exported && object_at(looked_up).segments != object_at(exported).segments)
        real_offer(symbol, exported);
    real_offer(symbol, looked_up);
    dlerror();
    errno = host_errno;
}

void real_resolve_gl(void) {
    static atomic_flag done = ATOMIC_FLAG_INIT;
    if (atomic_flag_test_and_set(&done))
        return;
    for (int i = 0; i < GL_HOOK_COUNT; i++)
        real_take_export((Symbol)i, NULL);
    real_function(SYMBOL_glGetString);
}
