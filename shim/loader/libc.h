/* What we ask of libc's dynamic loader. Its dlsym and dlopen are reached past every preload's. */
#ifndef GLACCUM_LOADER_LIBC_H
#define GLACCUM_LOADER_LIBC_H

#include "loader/loaded_objects.h"

typedef void *(*DlsymFunction)(void *handle, const char *name);

/* The dlsym that the program would have reached without us. */
DlsymFunction libc_next_dlsym(void);

/* dlsym, with this library as the caller. It resets dlerror, and allocates if it fails. */
void *libc_lookup(void *handle, const char *name);

/* Keeps the object of that path loaded for good. Gives an address within it, or NULL if it is gone.
 */
void *libc_pin(const char *path);

/*
 * Works as object_find does, and keeps every thread from forking meanwhile. No object is loaded or
 * unloaded during the test, which may therefore make searches of its own. It must not call this.
 */
LoadedObject libc_hold_objects(ObjectTest test, void *data);

#endif
