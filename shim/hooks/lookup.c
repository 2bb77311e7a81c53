/* Hands out our hooks to programs that look functions up by name. */
#include "base/attributes.h"
#include "hooks/entry_points.h"
#include "hooks/handlers.h"
#include "loader/libc.h"
#include "loader/libraries.h"
#include "loader/real.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

/*
 * What GetProcAddress gives may lie anywhere, so its own library tells which GL is meant. Two that
 * have no dispatcher count as one, as a maker's libEGL and libGLESv2 are.
 */
static AnyFunction hook_or(AnyFunction found, const char *name, const void *getter,
                           const char *getter_name) {
    Symbol symbol;
    if (!symbol_find_hook(name, &symbol) || !(found || symbol_is_supplied(symbol)))
        return found;
    real_take_export(symbol, (void *)found);
    const void *callee = (const void *)real_functions[symbol];
    if (!found || callee == (const void *)found)
        return entry_points[symbol];
    const char *ours = libraries_dispatcher(libraries_driver_behind(callee, name));
    const char *meant = libraries_dispatcher(libraries_driver_behind(getter, getter_name));
    return strcmp(ours, meant) == 0 ? entry_points[symbol] : found;
}

AnyFunction on_glx_get_proc_address(glXGetProcAddress_fn next, const GLubyte *name) {
    return hook_or(next(name), (const char *)name, next, "glXGetProcAddressARB");
}

AnyFunction on_egl_get_proc_address(eglGetProcAddress_fn next, const char *name) {
    return hook_or(next(name), name, next, "eglGetProcAddress");
}

/* Whether a search that has reached us would go on to a function, in a plugin's scope too. */
static bool lies_behind_us(const char *name, LoadedObject caller) {
    if (!libraries_have(name))
        return false;
    const void *next = libc_lookup(RTLD_NEXT, name);
    if (next)
        return !object_variable(object_at(next), name);
    return caller.rank > object_ours().rank && libraries_find_elsewhere(name);
}

/* Libraries take a GLX or EGL symbol in the global scope to mean that GLX or EGL is there. */
static bool must_hide(const void *handle, Symbol symbol, LoadedObject caller) {
    const char *name = symbol_names[symbol];
    int ours = object_ours().rank;
    if (object_exporting(name, handle == RTLD_NEXT ? caller.rank : 0).rank != ours ||
        lies_behind_us(name, caller))
        return false;
    return !symbol_is_supplied(symbol) || object_variable(object_exporting(name, ours), name) ||
           !lies_behind_us("glClear", caller) || !hook_is_enabled(symbol);
}

/* Finds a library's variable, or fails with the loader's own message for dlerror. */
static void *dlsym_absent(void *handle, const char *name) {
    (void)handle;
    return libc_lookup(RTLD_NEXT, name);
}

/*
 * Our hook may stand in only for what it goes on to call: that very function, or the same driver's
 * in another of the system's libraries. What it calls must not get us back.
 */
static bool may_stand_in(void *handle, Symbol symbol, LoadedObject caller) {
    const char *name = symbol_names[symbol];
    const void *found = libraries_have(name) ? libc_lookup(handle, name) : NULL;
    const void *callee = found ? real_candidate(symbol) : NULL;
    if (!callee || object_at(callee).segments == caller.segments)
        return false;
    const void *driver = libraries_driver_behind(callee, name);
    const char *dispatcher = libraries_dispatcher(driver);
    return found == callee || found == driver ||
           (library_is_system(object_at(found)) && *dispatcher &&
            strcmp(dispatcher, libraries_dispatcher(found)) == 0);
}

static void *dlsym_hooked(void *handle, const char *name) {
    Symbol symbol = SYMBOL_glClear;
    symbol_find_hook(name, &symbol);
    void *plain = libc_lookup(handle, name);
    void *found = libc_next_dlsym()(handle, name);
    if (found && found != plain) /* a later preload wraps it, also by way of dlsym */
        real_offer(symbol, found);
    real_function(symbol);
    dlerror();
    return (void *)entry_points[symbol];
}

/* glibc's handles are its link maps, and only the program's has no name. */
static DlsymFunction route_hooked_name(void *handle, Symbol symbol, LoadedObject caller) {
    if (handle == RTLD_DEFAULT || handle == RTLD_NEXT)
        return must_hide(handle, symbol, caller) ? dlsym_absent : NULL;
    if (!*((const struct link_map *)handle)->l_name)
        return must_hide(handle, symbol, (LoadedObject){0}) ? dlsym_absent : NULL;
    bool lacks = symbol_is_supplied(symbol) && libraries_have("glClear") &&
                 !libc_lookup(handle, symbol_names[symbol]);
    bool hooks = may_stand_in(handle, lacks ? SYMBOL_glClear : symbol, caller);
    return hooks && hook_is_enabled(symbol) ? dlsym_hooked : NULL;
}

/* No libc here: a sanitizer may be looking up the very function that we would call. */
RUNS_EARLY static bool looks_like_hook(const char *name) {
    if (!name)
        return false;
    if (name[0] == 'X')
        return true;
    name += name[0] == 'e';
    return name[0] == 'g' && name[1] == 'l' && name[2] >= 'A' && name[2] <= 'Z';
}

__attribute__((noinline)) static DlsymFunction route(void *handle, const char *name,
                                                     const void *return_address) {
    Symbol symbol;
    if (!symbol_find_hook(name, &symbol))
        return NULL;
    int host_errno = errno;
    DlsymFunction function = route_hooked_name(handle, symbol, object_at(return_address));
    errno = host_errno;
    return function;
}

/* Called by dlsym.S, which then jumps to the result with the program's arguments. */
RUNS_EARLY __attribute__((used)) DlsymFunction dlsym_route(void *handle, const char *name,
                                                           const void *return_address) {
    DlsymFunction next = libc_next_dlsym();
    DlsymFunction own = looks_like_hook(name) ? route(handle, name, return_address) : NULL;
    return own ? own : next;
}
