/* The dynamic loader, reached past every preload's dlsym and dlopen, ours included. */
#ifndef GLACCUM_LOADER_LOADER_H
#define GLACCUM_LOADER_LOADER_H

#include "loader/loaded_objects.h"

#include <stdbool.h>

typedef void *(*DlsymFunction)(void *handle, const char *name);

/* The dlsym that the program would have reached without us. */
DlsymFunction loader_next_dlsym(void);

/* libc's own dlsym, with this library as the caller. */
void *loader_lookup(void *handle, const char *name);

/* Looks in the system's GL, EGL and X libraries, even those opened with RTLD_LOCAL. */
void *loader_lookup_in_system(const char *name);

/*
 * Looks in every other loaded object and its dependencies: those may have been given a GL that the
 * global scope lacks, or one under another file name.
 */
void *loader_lookup_elsewhere(const char *name);

/* Whether what a lookup has found is a variable that bears a function's name. */
bool loader_is_variable(const void *found, const char *name);

bool loader_is_ours(const void *address);
/* The program, or an earlier preload. */
bool loader_precedes_us(const LoadedObject *object);
bool loader_is_system_library(const LoadedObject *object);
bool loader_is_main_program(void *handle);

/* Whether the code at `address` is ours, or in a later object that has one of the functions. */
bool loader_is_below_hooks(const void *address, const char *const functions[], int count);

/* Rather than linked: no loaded object names this library as a dependency. */
bool loader_was_preloaded(void);

/* Keeps the object that holds `address` mapped through dlclose. */
void loader_pin(const void *address);

#endif
