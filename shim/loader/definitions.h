/* Finds the function or variable that a reference to one of our names would get without us. */
#ifndef GLACCUM_LOADER_DEFINITIONS_H
#define GLACCUM_LOADER_DEFINITIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    BY_RELOCATION,       /* a slot of `user` that the loader fills */
    BY_DLSYM,            /* a lookup in the global scope, and then in the local scope of `user` */
    BY_HANDLE,           /* a lookup by `user` in `library` and all that it depends on */
    BY_UNSEEN,           /* a call of an exported hook, from an object that we never bound */
    BY_US,               /* a call of our own, which is meant for the served GL */
    BY_US_PAST_PRELOADS, /* the same, but skipping any preload that wraps the function */
} ReferenceKind;

typedef struct {
    ReferenceKind kind;
    /*
     * These are addresses within the object that refers to the name, and within the library that
     * dlsym was given. Either may be NULL.
     */
    const void *user, *library;
} Reference;

typedef struct {
    void *address; /* NULL if there is none */
    size_t size;
    bool is_variable, is_global, is_served;
} Definition;

/*
 * If the definition is in the GL that we serve, or in the global scope, its object is kept loaded
 * for good. When a BY_DLSYM reference finds nothing, the loader's own message is left for dlerror.
 */
Definition definition_of(const char *name, Reference reference);

/*
 * Whether this library is the first to export `name`, among the objects that were loaded after the
 * one that holds the address `after`. If `after` is NULL, all objects count.
 */
bool definition_is_ours(const char *name, const void *after);

#endif
