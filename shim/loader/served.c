#include "loader/served.h"

#include "base/attributes.h"
#include "base/symbols.h"
#include "loader/scopes.h"

atomic_bool served_egl_is_borrowed;

static LoadedObject kept[64];
static atomic_size_t kept_count;

/* For each interface, a function that all its libraries export, by which we recognise them. */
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

/*
 * Identifies the library's dispatcher, the dependency through which its calls reach the driver, or
 * returns NULL. The first of the three names marks libglvnd's dispatcher. The others mark that of a
 * Mesa built without libglvnd: one before release 25, and one since.
 */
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

/*
 * Whether the object is a preload that only wraps a GL. A tracer exports all that a GL does, but
 * nothing depends on it, it has no dispatcher, and it does not bear a GL library's name.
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

/*
 * A library with GL's own functions that was loaded at start-up goes before any GLX or EGL. That is
 * because a program may link the EGL that gl4es runs on ahead of gl4es, and still draw by gl4es.
 */
LoadedObject served_first_gl(void) {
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

bool served_library_holds(LoadedObject object, void *address) {
    bool found = false;
    for (size_t api = 0; object_holds(object, address) && api < COUNT_OF(marks); api++)
        found |= is_served_library(object, (void *)marks[api]);
    return found;
}

/* The object that the program's own references to the function would reach, if it is served. */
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
 * does. RTLD_NEXT cannot find a GL that the program has opened with dlopen, so for such a GL we
 * skip the preload and call the library itself.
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
    served_egl_is_borrowed = !dispatcher_of(served_first_gl()) && dispatcher_of(first_of(API_EGL));
}
