/* The hooks: the functions that the program calls in place of the driver's. */
#ifndef GLACCUM_HOOKS_ENTRY_POINTS_H
#define GLACCUM_HOOKS_ENTRY_POINTS_H

#include "loader/binding.h"

/*
 * Returns the address of the symbol's hook of that number. The address is in this library, even
 * when an earlier preload exports the same name.
 */
void *entry_point(Symbol symbol, int hook);

/*
 * Returns the address that a reference is to get: one of our hooks, or else the definition that it
 * would have got without us. loader/binding.h has the rule.
 */
static inline void *entry_point_or_meant(Symbol symbol, Definition meant, bool is_lazy) {
    int hook = binding_choose(symbol, meant, is_lazy);
    return hook == NO_HOOK ? meant.address : entry_point(symbol, hook);
}

#endif
