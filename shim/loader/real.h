/* The served GL's functions, for the calls that we make ourselves. Each is found at its first use.
 */
#ifndef GLACCUM_LOADER_REAL_H
#define GLACCUM_LOADER_REAL_H

#include "base/symbols.h"
#include "loader/definitions.h"

#include <stdatomic.h>

/* Arrays, since the loader would have to relocate a table of pointers in every process. */
extern const char symbol_names[SYMBOL_COUNT][32];
extern _Atomic AnyFunction real_functions[SYMBOL_COUNT];

/* Stands in for a function that the served GL lacks, whatever its type. It returns zero. */
void *real_nothing(void);

/* `kind` is BY_US or BY_US_PAST_PRELOADS. Never gives NULL. */
AnyFunction real_find(Symbol symbol, ReferenceKind kind);

static inline AnyFunction real_function(Symbol symbol) {
    AnyFunction known = atomic_load_explicit(&real_functions[symbol], memory_order_acquire);
    return known ? known : real_find(symbol, BY_US);
}

#define REAL(name) ((name##_fn)real_function(SYMBOL_##name))

#endif
