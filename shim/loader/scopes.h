/*
 * Where the loader looks for a name. It tries the global scope first: the program, the preloads,
 * all their dependencies, and whatever was opened with RTLD_GLOBAL. For an object that dlopen
 * loaded, it then tries the local scope: the object that dlopen was given, and its dependencies.
 */
#ifndef GLACCUM_LOADER_SCOPES_H
#define GLACCUM_LOADER_SCOPES_H

#include "loader/loaded_objects.h"

/* Whether the object was loaded at start-up, and so is in the global scope and never unloaded. */
bool scope_has_from_start(LoadedObject object);

/* The object that dlopen was given when it loaded this one. A preload is its own root. */
LoadedObject scope_root(LoadedObject object);

/* The first object in the local scope of `root` that exports `name`, apart from this library. */
LoadedObject scope_exporting(LoadedObject root, const char *name);

#endif
