/*
 * The loaded objects, read from their own ELF headers. This runs in every process, before its
 * constructors, so it allocates nothing and calls nothing of libc's but dl_iterate_phdr.
 *
 * dlopen cannot serve for this, even with RTLD_NOLOAD: it runs whatever constructors of the object
 * have not run yet, although one that they depend on may still be running.
 */
#ifndef GLACCUM_LOADER_LOADED_OBJECTS_H
#define GLACCUM_LOADER_LOADED_OBJECTS_H

#include <link.h>
#include <stdbool.h>
#include <stddef.h>

typedef ElfW(Phdr) Segment;
typedef ElfW(Sym) ElfSymbol;

/* All zero stands for no object, which has no name, table or symbol. */
typedef struct {
    const char *path;
    int rank; /* in the order of loading, from 1 for the program */
    uintptr_t base;
    const Segment *segments, *segments_end, *dynamic;
} LoadedObject;

/* The first that passes. None comes or goes during `test`, which must not call any of dlfcn.h. */
LoadedObject object_find(bool (*test)(LoadedObject object, void *data), void *data);

LoadedObject object_at(const void *address);
LoadedObject object_ours(void);
/* By soname or file name. */
LoadedObject object_named(const char *name);
bool object_is_named(LoadedObject object, const char *name);
/* The first after that rank to export `name`. */
LoadedObject object_exporting(const char *name, int after);

/* The name of the object's `index`th direct dependency, or NULL after the last. */
const char *object_dependency(LoadedObject object, int index);
bool object_needs(LoadedObject object, LoadedObject dependency);

/* Whether it came with the program, and so is in the global scope and never unloaded. */
bool object_is_from_start(LoadedObject object);

/* The segment of that type which holds `address`, or NULL. */
const Segment *object_segment(LoadedObject object, unsigned type, uintptr_t address);

/* The address or the number that the object's dynamic section has under `tag`, or zero. */
const void *object_table(LoadedObject object, long tag);
size_t object_number(LoadedObject object, long tag);

/* What the object itself exports, or NULL. */
const ElfSymbol *object_symbol(LoadedObject object, const char *name);
void *object_function(LoadedObject object, const char *name);
void *object_variable(LoadedObject object, const char *name);

#endif
