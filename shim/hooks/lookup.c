/* Hands out our hooks to programs that look functions up by name. */
#include "base/attributes.h"
#include "hooks/entry_points.h"
#include "hooks/handlers.h"
#include "loader/loader.h"
#include "loader/real.h"

#include <dlfcn.h>
#include <errno.h>

/* GLES has neither of these, so we supply them wherever there is a glClear. */
static bool is_supplied(Symbol symbol) {
    return symbol == SYMBOL_glAccum || symbol == SYMBOL_glClearAccum;
}

static AnyFunction hook_or(AnyFunction found, const char *name) {
    Symbol symbol;
    if (!symbol_find_hook(name, &symbol) || !(found || is_supplied(symbol)))
        return found;
    real_take_export(symbol, (void *)found);
    return entry_points[symbol];
}

AnyFunction on_glx_get_proc_address(glXGetProcAddress_fn next, const GLubyte *name) {
    return hook_or(next(name), (const char *)name);
}

AnyFunction on_egl_get_proc_address(eglGetProcAddress_fn next, const char *name) {
    return hook_or(next(name), name);
}

/* Whether the caller's search would find `name` without us. No caller means the global scope. */
static bool exists_without_us(const void *handle, const char *name, const LoadedObject *caller) {
    if (loader_lookup(RTLD_NEXT, name))
        return true;
    const void *first = loader_lookup(RTLD_DEFAULT, name);
    if (first && !loader_is_ours(first) && !(handle == RTLD_NEXT && object_at(first) == caller))
        return true;
    /* A later object's RTLD_NEXT cannot reach us; its RTLD_DEFAULT has its plugin's scope too. */
    return caller && !loader_precedes_us(caller) &&
           (handle == RTLD_NEXT || loader_lookup_elsewhere(name));
}

/* Libraries take a GLX or EGL symbol in the global scope to mean that GLX or EGL is there. */
static bool must_hide(const void *handle, Symbol symbol, const LoadedObject *caller) {
    const char *name = symbol_names[symbol];
    if (loader_is_variable(loader_lookup(RTLD_NEXT, name), name))
        return handle != RTLD_NEXT && loader_is_ours(loader_lookup(RTLD_DEFAULT, name));
    if (exists_without_us(handle, name, caller))
        return false;
    return !(is_supplied(symbol) && exists_without_us(handle, "glClear", caller) &&
             hook_is_enabled(symbol));
}

/* Finds a library's variable, or fails with the loader's own message for dlerror. */
static void *dlsym_absent(void *handle, const char *name) {
    (void)handle;
    return loader_lookup(RTLD_NEXT, name);
}

/*
 * Our hook may stand in only for what it goes on to call: the system's library or the next preload.
 * Neither must get us back when it looks for its own real function, as gl4es's libGL does.
 */
static bool may_stand_in(void *handle, const char *name, const LoadedObject *caller) {
    void *found = loader_lookup(handle, name);
    void *next = loader_lookup(RTLD_NEXT, name);
    void *callee = next ? next : loader_lookup_in_system(name);
    if (!found || loader_is_variable(found, name) || (callee && object_at(callee) == caller))
        return false;
    return found == next || loader_is_system_library(object_at(found));
}

static void *dlsym_hooked(void *handle, const char *name) {
    Symbol symbol = SYMBOL_glClear;
    symbol_find_hook(name, &symbol);
    void *plain = loader_lookup(handle, name);
    void *found = loader_next_dlsym()(handle, name);
    if (found && found != plain) /* a later preload wraps it, also by way of dlsym */
        real_offer(symbol, found);
    real_function(symbol);
    dlerror();
    return (void *)entry_points[symbol];
}

static DlsymFunction route_hooked_name(void *handle, Symbol symbol, const LoadedObject *caller) {
    if (handle == RTLD_DEFAULT || handle == RTLD_NEXT)
        return must_hide(handle, symbol, caller) ? dlsym_absent : NULL;
    if (loader_is_main_program(handle))
        return must_hide(handle, symbol, NULL) ? dlsym_absent : NULL;
    const char *name = symbol_names[symbol];
    if (is_supplied(symbol) && !loader_lookup(handle, name))
        name = "glClear";
    return may_stand_in(handle, name, caller) && hook_is_enabled(symbol) ? dlsym_hooked : NULL;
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
    DlsymFunction next = loader_next_dlsym();
    DlsymFunction own = looks_like_hook(name) ? route(handle, name, return_address) : NULL;
    return own ? own : next;
}
