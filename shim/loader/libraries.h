/* Which of the loaded objects provide GL, EGL and X. None of this calls dlsym. */
#ifndef GLACCUM_LOADER_LIBRARIES_H
#define GLACCUM_LOADER_LIBRARIES_H

#include "loader/loaded_objects.h"

/* It bears the name of one of the system's GL, EGL and X libraries. */
bool library_is_system(LoadedObject object);
/* One of libglvnd's drivers. Mesa 22.3's joins the global scope, but no program means to call it.
 */
bool library_is_vendor(LoadedObject object);

/* Looks in the system's, even if they were opened with RTLD_LOCAL. */
void *libraries_find_in_system(const char *name);

/* Looks in all others too: a plugin may have a GL that the global scope lacks, under any name. */
void *libraries_find_elsewhere(const char *name);

/* Whether any object but ours has that function. If none has, a dlsym for it could only fail. */
bool libraries_have(const char *name);

/* What `function` ends in: a preload passes calls on to the system's library. */
const void *libraries_driver_behind(const void *function, const char *name);

/* The name of the library through which `function` reaches its driver, or "" if it needs none. */
const char *libraries_dispatcher(const void *function);

/* Whether the code at `address` is ours, or in a later object that has one of the functions. */
bool libraries_are_below_hooks(const void *address, const char *const functions[], int count);

#endif
