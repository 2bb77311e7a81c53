/*
 * The loaded objects, read from their own ELF tables.
 *
 * dlopen cannot serve for this, even with RTLD_NOLOAD: it runs whatever constructors of the object
 * have not run yet, although one that they depend on may still be running.
 */
#ifndef GLACCUM_LOADER_LOADED_OBJECTS_H
#define GLACCUM_LOADER_LOADED_OBJECTS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct link_map LoadedObject;

const LoadedObject *object_at(const void *address);
const LoadedObject *object_ours(void);

/*
 * Calls `inspect` with the program's object, from which l_next leads to the others. None comes or
 * goes meanwhile. The functions below are for `inspect`, which must not call any of dlfcn.h.
 */
void objects_inspect(void (*inspect)(const LoadedObject *program, void *data), void *data);

/* The first object with that soname or file name. */
const LoadedObject *object_named(const LoadedObject *program, const char *name);

/* The name of the object's `index`th direct dependency, or NULL after the last. */
const char *object_dependency(const LoadedObject *object, int index);

bool object_needs(const LoadedObject *object, const LoadedObject *dependency);

/* The address or the number that the object's dynamic section has under `tag`, or zero. */
const void *object_table(const LoadedObject *object, long tag);
size_t object_number(const LoadedObject *object, long tag);

/* What the object itself exports. */
void *object_function(const LoadedObject *object, const char *name);
void *object_variable(const LoadedObject *object, const char *name);

/* Whether it came with the program, rather than through dlopen. Those are never unloaded. */
bool object_is_from_start(const LoadedObject *program, const LoadedObject *object);

#endif
