/* What we ask of libc's dynamic loader. We call libc's own dlsym and dlopen, and no preload's. */
#ifndef GLACCUM_LOADER_LIBC_H
#define GLACCUM_LOADER_LIBC_H

#include "loader/loaded_objects.h"

typedef void *(*DlsymFunction)(void *handle, const char *name);

/* The dlsym that the program would have reached without us. */
DlsymFunction libc_next_dlsym(void);

/*
 * Calls libc's dlsym with this library as the caller. That resets dlerror, and allocates memory if
 * the lookup fails.
 */
void *libc_lookup(void *handle, const char *name);

/*
 * Keeps the object of that path loaded for good. Returns an address within the object, or NULL if
 * it has already been unloaded.
 */
void *libc_pin(const char *path);

/*
 * Returns the first object that passes the test, as object_find does, and keeps every thread from
 * forking meanwhile. No object is loaded or unloaded during the test, so the test may make searches
 * of its own with object_find. It must not call libc_hold_objects again.
 */
LoadedObject libc_hold_objects(ObjectTest test, void *data);

#endif
