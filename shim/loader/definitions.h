/* Finds the function or variable that a reference to one of our names would get without us. */
#ifndef GLACCUM_LOADER_DEFINITIONS_H
#define GLACCUM_LOADER_DEFINITIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    BY_RELOCATION,       /* a slot of `user` that the loader fills */
    BY_DLSYM,            /* a lookup in the global scope, and then in the local scope of `user` */
    BY_HANDLE,           /* a lookup by `user` in `library` and all that it depends on */
    BY_UNSEEN,           /* a call of an exported hook, from an object whose start we did not see */
    BY_US,               /* a call of our own, which is meant for the served GL */
    BY_US_PAST_PRELOADS, /* the same, but for the library itself and no wrapper of it */
} ReferenceKind;

typedef struct {
    ReferenceKind kind;
    const void *user, *library; /* addresses within those objects, or NULL */
} Reference;

typedef struct {
    void *address; /* NULL if there is none */
    size_t size;
    bool is_variable, is_global, is_served;
} Definition;

/*
 * An object that is served, or is found in the global scope, is never unloaded afterwards. Where
 * BY_DLSYM finds nothing, it leaves the loader's own message for dlerror.
 */
Definition definition_of(const char *name, Reference reference);

/* Whether a search for that name would come to us first, if it began after the object at `after`.
 */
bool definition_is_ours(const char *name, const void *after);

#endif
