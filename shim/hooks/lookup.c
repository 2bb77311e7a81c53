/* Answers programs that look functions up by name, with dlsym or GetProcAddress. */
#include "base/attributes.h"
#include "hooks/alertness.h"
#include "hooks/entry_points.h"
#include "hooks/handlers.h"
#include "loader/libc.h"
#include "loader/served.h"

#include <dlfcn.h>

/*
 * Returns our hook in place of what GetProcAddress has found, where it should have one. Only the
 * GetProcAddress of the GL that we serve gets here. libglvnd's gives a stub for any name at all, so
 * an answer gets a hook only for a function of GL, or of the window system that was asked.
 */
static AnyFunction answer(AnyFunction found, const char *name, Api window_system) {
    Symbol symbol;
    if (!binding_find_hook(name, &symbol) || (void *)found == entry_point(symbol, EXPORTED_HOOK))
        return found;
    bool gives_gl = window_system == API_GLX || !served_egl_is_borrowed;
    Definition meant = {(void *)found, .is_served = found || symbol_is_supplied(symbol)};
    meant.is_served &= api_of(name) == API_GL ? gives_gl : api_of(name) == window_system;
    return (AnyFunction)entry_point_or_meant(symbol, meant, false);
}

AnyFunction on_glx_get_proc_address(glXGetProcAddress_fn next, const GLubyte *name) {
    return answer(next(name), (const char *)name, API_GLX);
}

AnyFunction on_egl_get_proc_address(eglGetProcAddress_fn next, const char *name) {
    return answer(next(name), name, API_EGL);
}

/*
 * A handle from glibc's dlopen is a link map. Only the program's link map has an empty name, and a
 * lookup in that handle searches the global scope.
 */
RUNS_EARLY static Reference reference_by(void *handle, const void *caller) {
    const struct link_map *library = handle;
    if (handle == RTLD_DEFAULT)
        return (Reference){BY_DLSYM, caller, NULL};
    if (handle == RTLD_NEXT || !*library->l_name)
        return (Reference){BY_DLSYM, NULL, NULL};
    return (Reference){BY_HANDLE, caller, library->l_ld};
}

/* dlsym.S jumps here, so the return address is still that of the program's call. */
RUNS_EARLY static void *dlsym_for_hook(void *handle, const char *name) {
    Symbol symbol = SYMBOL_glClear;
    binding_find_hook(name, &symbol);
    Reference reference = reference_by(handle, __builtin_return_address(0));
    Definition meant = binding_meant(symbol, reference);
    meant.is_served = meant.is_served && alertness_for(symbol) != SWITCHED_OFF;
    /*
     * A later preload's dlsym may give a wrapper of its own. The program would have got that
     * wrapper without us, so our hook must lead to it.
     */
    bool asks = reference.kind == BY_HANDLE || (handle != RTLD_NEXT && meant.address);
    void *given = asks ? libc_next_dlsym()(handle, name) : NULL;
    if (given && libc_hold_objects(object_holds, given).rank == 1)
        return given; /* a fixed-address program's stub is the function's address everywhere */
    if (given && (given != entry_point(symbol, EXPORTED_HOOK) || !meant.address))
        meant = (Definition){given, .is_served = meant.is_served && meant.address};
    void *found = entry_point_or_meant(symbol, meant, false);
    if (found)
        dlerror();
    return found;
}

/*
 * Chooses the function that is to answer a dlsym. dlsym.S calls this, and then jumps to the result
 * with the program's arguments. Unless the name is a hook's, this must not use libc's ordinary
 * functions, since a sanitizer may be looking up the very function that we would call.
 */
RUNS_EARLY __attribute__((used)) DlsymFunction dlsym_route(void *handle, const char *name,
                                                           const void *caller) {
    DlsymFunction next = libc_next_dlsym();
    Symbol symbol;
    if (!binding_find_hook(name, &symbol))
        return next;
    bool is_ours = reference_by(handle, caller).kind == BY_HANDLE ||
                   definition_is_ours(name, handle == RTLD_NEXT ? caller : NULL);
    return is_ours ? dlsym_for_hook : next;
}
