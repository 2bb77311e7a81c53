/*
 * The real functions, for the calls that we make ourselves. They come from the GL that we serve
 * (served.h says which that is), and each is looked up at its first use.
 */
#ifndef GLACCUM_LOADER_REAL_H
#define GLACCUM_LOADER_REAL_H

#include "base/symbols.h"
#include "loader/definitions.h"

#include <stdatomic.h>

/* The names are arrays, since the loader would have to relocate pointers in every process. */
extern const char symbol_names[SYMBOL_COUNT][32];
extern _Atomic AnyFunction real_functions[SYMBOL_COUNT];

/* Stands in for a function that the served GL lacks, whatever its type. It returns zero. */
void *real_nothing(void);

/*
 * Looks the function up, and returns real_nothing if there is none. `kind` is BY_US, or else
 * BY_US_PAST_PRELOADS to skip any preload that wraps the function.
 */
AnyFunction real_find(Symbol symbol, ReferenceKind kind);

/* NOLINTNEXTLINE(misc-no-recursion): real_find comes back here only for a GetProcAddress */
static inline AnyFunction real_function(Symbol symbol) {
    AnyFunction known = atomic_load_explicit(&real_functions[symbol], memory_order_acquire);
    return known ? known : real_find(symbol, BY_US);
}

#define REAL(name) ((name##_fn)real_function(SYMBOL_##name))

#endif
