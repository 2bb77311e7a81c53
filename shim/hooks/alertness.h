/*
 * Whether the library is asleep. Until a program asks for accumulation bits, calls or compiles an
 * accumulation function, or queries the buffer, its calls go to the driver as they are, and we add
 * none of our own. That is the sleep rule, to which sleep.h has two exceptions. The whole process
 * wakes at once, and for good.
 */
#ifndef GLACCUM_HOOKS_ALERTNESS_H
#define GLACCUM_HOOKS_ALERTNESS_H

#include "base/symbols.h"

#include <stdatomic.h>

typedef enum { SETTINGS_UNREAD, SWITCHED_OFF, ASLEEP, AWAKE } Alertness;

extern _Atomic Alertness alertness;

/* Sets the first state, as GLACCUM_MODE says. */
__attribute__((cold)) Alertness alertness_from_settings(void);

/*
 * The Xlib hooks do not read the settings, since that can print messages, and a program that uses
 * no GL must get none from us.
 */
static inline Alertness alertness_for(Symbol symbol) {
    Alertness now = atomic_load_explicit(&alertness, memory_order_acquire);
    if (now != SETTINGS_UNREAD)
        return now;
    return symbol >= FIRST_XLIB_HOOK ? ASLEEP : alertness_from_settings();
}

#endif
