#include "loader/served.h"

#include "base/attributes.h"
#include "base/symbols.h"
#include "loader/scopes.h"

atomic_bool served_egl_is_borrowed;

static LoadedObject kept[64];
static atomic_size_t kept_count;
static LoadedObject first_kept_gl;

/* A function that every library of the interface exports. */
static const char marks[][32] = {[API_GL] = "glGetString",
                                 [API_GLX] = "glXGetFBConfigAttrib",
                                 [API_EGL] = "eglMakeCurrent",
                                 [API_XLIB] = "XCloseDisplay"};

static bool is_osmesa(LoadedObject object) {
    return object_has_function(object, "OSMesaMakeCurrent");
}

bool served_is_driver(LoadedObject object) {
    return object_has_function(object, "__glx_Main");
}

/* The three names are libglvnd's, and those of a Mesa that is built without it: before 25, and
 * since. */
static const void *dispatcher_of(LoadedObject library) {
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(library, i)); i++) {
        LoadedObject object = object_named(name, 0);
        if (object_symbol(object, "__glDispatchInit") ||
            object_symbol(object, "_glapi_get_proc_address") ||
            object_symbol(object, "_mesa_glapi_get_proc_address"))
            return object.segments;
    }
    return NULL;
}

/* A tracer exports all that a GL does. But nothing depends on it, and it does not bear a GL's name.
 */
static bool is_wrapper(LoadedObject object) {
    return scope_has_from_start(object) && scope_root(object).rank == object.rank &&
           !dispatcher_of(object) && !object_is_named(object, "libGL.so.1") &&
           !object_is_named(object, "libGLESv2.so.2");
}

static bool is_library_of(LoadedObject object, void *api) {
    return object_has_function(object, marks[*(Api *)api]) && !object_holds(object, kept) &&
           !is_osmesa(object) && !served_is_driver(object) && !is_wrapper(object);
}

static bool is_gl_library(LoadedObject object, UNUSED void *data) {
    return is_library_of(object, &(Api){API_GL}) || is_library_of(object, &(Api){API_GLX}) ||
           is_library_of(object, &(Api){API_EGL});
}

static LoadedObject first_of(Api api) {
    return object_find(is_library_of, &api);
}

/* A program may link the EGL that gl4es runs on ahead of gl4es, and still draws through gl4es. */
LoadedObject served_first_gl(void) {
    if (first_kept_gl.rank)
        return first_kept_gl;
    LoadedObject drawing = first_of(API_GL);
    return scope_has_from_start(drawing) ? drawing : object_find(is_gl_library, NULL);
}

static bool is_served_library(LoadedObject object, void *name) {
    Api api = api_of(name);
    if (!object_has_function(object, name) || !is_library_of(object, &api))
        return false;
    bool is_first = first_of(api).rank == object.rank;
    const void *served = api == API_XLIB ? NULL : dispatcher_of(served_first_gl());
    const void *own = dispatcher_of(object);
    return served ? own == served : is_first && (!own || api == API_EGL);
}

/* What the program's own references to that function mean, if that is served. */
static LoadedObject linked_provider(const char *name) {
    LoadedObject next = object_exporting(name, object_ours().rank);
    bool is_served =
        object_has_function(next, name) && scope_has_from_start(next) && !is_osmesa(next);
    return is_served ? next : (LoadedObject){0};
}

bool served_has(LoadedObject object, const char *name) {
    return object.rank &&
           (linked_provider(name).rank == object.rank || is_served_library(object, (void *)name));
}

/*
 * A preload that wraps only a few functions finds the real ones with RTLD_NEXT, as libstrangle
 * does. That fails for a GL which the program has opened itself, so there we go past such a
 * preload.
 */
LoadedObject served_provider(const char *name, bool wrapped) {
    LoadedObject library = object_find(is_served_library, (void *)name);
    LoadedObject linked = wrapped ? linked_provider(name) : (LoadedObject){0};
    return linked.rank &&
                   (scope_has_from_start(library) || object_has_function(linked, marks[API_GL]))
               ? linked
               : library;
}

bool served_holds(const void *address) {
    bool found = false;
    for (size_t i = 0, count = kept_count; !found && i < count; i++)
        found = object_holds(kept[i], (void *)address);
    return found;
}

void served_keep(LoadedObject object) {
    size_t count = kept_count ? kept_count : 1;
    if (count == COUNT_OF(kept) || served_holds(object_table(object, DT_SYMTAB)))
        return;
    if (count == 1)
        kept[0] = object_ours();
    kept[count] = object;
    kept_count = count + 1;
    const void *served = dispatcher_of(served_first_gl());
    if (!first_kept_gl.rank && is_gl_library(object, NULL) && dispatcher_of(object) == served)
        first_kept_gl = object;
    served_egl_is_borrowed = !served && dispatcher_of(first_of(API_EGL));
}
