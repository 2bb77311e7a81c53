#include "loader/libraries.h"

#include "base/attributes.h"

#include <string.h>

static const char *const system_libraries[] = {
    "libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libGLESv2.so.2", "libX11.so.6",
};

bool library_is_system(LoadedObject object) {
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(system_libraries); i++)
        found |= object_is_named(object, system_libraries[i]);
    return found;
}

/* A libGL may be a mere front for the library that it depends on. */
static void *function_in_or_behind(LoadedObject library, const char *name) {
    void *found = object_function(library, name);
    const char *file = NULL;
    for (int i = 0; !found && (file = object_dependency(library, i)); i++)
        found = object_function(object_named(file), name);
    return found;
}

void *libraries_find_in_system(const char *name) {
    void *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(system_libraries); i++)
        found = function_in_or_behind(object_named(system_libraries[i]), name);
    return found;
}

bool library_is_vendor(LoadedObject object) {
    return object.path && (strstr(object.path, "/libGLX_") || strstr(object.path, "/libEGL_"));
}

/* A system library is in another object's scope only as a dependency, perhaps by way of libGL. */
static bool has_in_scope(LoadedObject user, void *data) {
    const LoadedObject *library = data, *gl = library + 1;
    return (object_needs(user, *library) ||
            (object_needs(user, *gl) && object_needs(*gl, *library))) &&
           !library_is_vendor(user) && !library_is_system(user);
}

/* The program and earlier preloads would be calling us. */
static bool provides(LoadedObject object, void *name) {
    if (!object_function(object, name) || library_is_vendor(object))
        return false;
    int ours = object_ours().rank;
    if (object.rank == ours || (object.rank < ours && object_is_from_start(object)))
        return false;
    return !library_is_system(object) ||
           object_find(has_in_scope, (LoadedObject[]){object, object_named("libGL.so.1")}).rank;
}

void *libraries_find_elsewhere(const char *name) {
    return object_function(object_find(provides, (void *)name), name);
}

static bool has_function(LoadedObject object, void *name) {
    return object_symbol(object, name) && !object_variable(object, name) &&
           object.rank != object_ours().rank;
}

bool libraries_have(const char *name) {
    return object_find(has_function, (void *)name).rank;
}

static bool needs(LoadedObject user, void *data) {
    const LoadedObject *object = data;
    return user.rank < object->rank && object_needs(user, *object);
}

const void *libraries_driver_behind(const void *function, const char *name) {
    LoadedObject object = object_at(function);
    bool is_preload = object_is_from_start(object) && !library_is_system(object) &&
                      !*libraries_dispatcher(function) && !object_find(needs, &object).rank;
    const void *driver = is_preload ? libraries_find_in_system(name) : NULL;
    return driver ? driver : function;
}

/* libglvnd's, and those of a Mesa that is built without it: before release 25, and since. */
const char *libraries_dispatcher(const void *function) {
    static const char *const prefixes[] = {"libGLdispatch.", "libglapi.", "libgallium"};
    LoadedObject object = object_at(function);
    const char *name = NULL;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        for (int j = 0; (name = object_dependency(object, j)); j++) {
            if (strstr(name, prefixes[i]) == name)
                return name;
        }
    }
    return object_is_named(object, "libGLdispatch.so.0") ? "libGLdispatch.so.0" : "";
}

bool libraries_are_below_hooks(const void *address, const char *const functions[], int count) {
    LoadedObject object = object_at(address);
    int ours = object_ours().rank;
    bool below = object.rank == ours;
    for (int i = 0; !below && i < count && object.rank > ours; i++)
        below = object_function(object, functions[i]);
    return below;
}
