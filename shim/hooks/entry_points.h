/* The functions that the library exports in the driver's name. */
#ifndef GLACCUM_HOOKS_ENTRY_POINTS_H
#define GLACCUM_HOOKS_ENTRY_POINTS_H

#include "base/symbols.h"

#include <stdbool.h>

/* Our own, even when an earlier preload exports the same names. */
extern const AnyFunction entry_points[HOOK_COUNT];

bool hook_is_enabled(Symbol symbol);

#endif
