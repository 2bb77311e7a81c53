/* The functions that the library exports in the driver's name. */
#ifndef GLACCUM_HOOKS_ENTRY_POINTS_H
#define GLACCUM_HOOKS_ENTRY_POINTS_H

#include "base/settings.h"
#include "base/symbols.h"

#include <stdbool.h>

/* Our own, even when an earlier preload exports the same names. */
extern const AnyFunction entry_points[HOOK_COUNT];

/* The Xlib hooks do not read the settings, so that a program with no GL never hears from us. */
static inline bool hook_is_enabled(Symbol symbol) {
    return symbol >= FIRST_XLIB_HOOK || settings()->mode != MODE_OFF;
}

#endif
