/* The functions behind our hooks: the next preload's, or else the driver's. */
#ifndef GLACCUM_LOADER_REAL_H
#define GLACCUM_LOADER_REAL_H

#include "base/symbols.h"

#include <stdatomic.h>
#include <stdbool.h>

extern _Atomic AnyFunction real_functions[SYMBOL_COUNT];
extern const char *const symbol_names[SYMBOL_COUNT];

bool symbol_find_hook(const char *name, Symbol *symbol);

AnyFunction real_resolve(Symbol symbol);

/* Never null: where no library has the function, a stand-in does nothing and returns zero. */
static inline AnyFunction real_function(Symbol symbol) {
    AnyFunction known = atomic_load_explicit(&real_functions[symbol], memory_order_acquire);
    return known ? known : real_resolve(symbol);
}

#define REAL(name) ((name##_fn)real_function(SYMBOL_##name))

/* The system library's own, for when the next preload calls our hook back as its real function. */
AnyFunction real_driver_function(Symbol symbol);

/* Takes `function` as the real one, unless one is known already. */
void real_offer(Symbol symbol, void *function);

/*
 * The same, for what a library exports, or else for `looked_up`: the program's own answer from
 * GetProcAddress, if any. We call no GetProcAddress here, so it is safe in our sleep.
 */
void real_take_export(Symbol symbol, void *looked_up);

/* Looking a function up resets dlerror, so this is best done inside a call that does so anyway. */
void real_resolve_gl(void);

#endif
