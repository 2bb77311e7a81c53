/* The hooks: the functions that the program calls in place of the driver's. */
#ifndef GLACCUM_HOOKS_ENTRY_POINTS_H
#define GLACCUM_HOOKS_ENTRY_POINTS_H

#include "loader/binding.h"

/* The address of that hook. It is our own, even when an earlier preload exports the same name. */
void *entry_point(Symbol symbol, int hook);

/* What a reference is to get: see loader/binding.h. */
static inline void *entry_point_or_meant(Symbol symbol, Definition meant, bool is_lazy) {
    int hook = binding_choose(symbol, meant, is_lazy);
    return hook == NO_HOOK ? meant.address : entry_point(symbol, hook);
}

#endif
