/*
 * The loaded objects, which are the program and its libraries, read from their own ELF headers.
 * This code runs in every process, before its constructors, so it allocates nothing and calls
 * nothing of libc's but dl_iterate_phdr.
 *
 * Another thread may unload an object at any time. So the library searches only from within
 * libc_hold_objects, and afterwards uses an object only if something keeps it loaded.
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
    int rank; /* its place in the order of loading, from 1 for the program */
    uintptr_t base;
    const Segment *segments, *segments_end;
} LoadedObject;

typedef bool (*ObjectTest)(LoadedObject object, void *data);

/* The first object that passes the test, which must not call any function of dlfcn.h. */
LoadedObject object_find(ObjectTest test, void *data);

bool object_holds(LoadedObject object, void *address);
LoadedObject object_at(const void *address);
LoadedObject object_ours(void);
/* `name` may be a soname or a file name. */
bool object_is_named(LoadedObject object, const char *name);
/*
 * These find the first object with a rank above `after` that is called `name`, that exports it, or
 * that depends directly on `dependency`.
 */
LoadedObject object_named(const char *name, int after);
LoadedObject object_exporting(const char *name, int after);
LoadedObject object_needing(LoadedObject dependency, int after);

/* The name of the object's `index`th direct dependency, or NULL after the last. */
const char *object_dependency(LoadedObject object, int index);
bool object_needs(LoadedObject object, LoadedObject dependency);

/* The segment of that type which holds `address`, or NULL. */
const Segment *object_segment(LoadedObject object, unsigned type, uintptr_t address);

/* The address or the number that the object's dynamic section has under `tag`, or zero. */
const void *object_table(LoadedObject object, long tag);
size_t object_number(LoadedObject object, long tag);

/* What the object itself exports under that name, or NULL. */
const ElfSymbol *object_symbol(LoadedObject object, const char *name);
bool object_has_function(LoadedObject object, const char *name);

/*
 * The address that the loader would give a reference to that export. For an indirect function this
 * runs the object's own code, so it must not be called during a search.
 */
void *object_address_of(LoadedObject object, const ElfSymbol *symbol);

/* Stands in for strcmp, of which the program may have its own that is not set up yet. */
bool texts_are_equal(const char *text, const char *other);

#endif
