/*
 * Which function a hook calls. Each name has one, chosen when it is first needed and then kept. It
 * is what the program would have reached without us, and so the first of these:
 *
 *   1. What a later preload's dlsym has given the program in place of a library's function.
 *   2. The next in the global scope: a later preload's, or the linked library's.
 *   3. That of a system library which was opened with RTLD_LOCAL, as SDL and GLFW do.
 *   4. What GetProcAddress gives, for an extension's function that no library exports.
 *   5. That of any other object, since a plugin's calls reach us and not its own GL.
 *
 * A process may hold a second GL, which a hook does not lead to. hooks/lookup.c asks here first.
 */
#ifndef GLACCUM_LOADER_REAL_H
#define GLACCUM_LOADER_REAL_H

#include "base/symbols.h"

#include <stdatomic.h>
#include <stdbool.h>

extern _Atomic AnyFunction real_functions[SYMBOL_COUNT];
extern const char *const symbol_names[SYMBOL_COUNT];

bool symbol_find_hook(const char *name, Symbol *symbol);

/* GLES has neither of these, so we supply them wherever there is a glClear. */
static inline bool symbol_is_supplied(Symbol symbol) {
    return symbol == SYMBOL_glAccum || symbol == SYMBOL_glClearAccum;
}

AnyFunction real_resolve(Symbol symbol);

/* What is chosen, or else what 2 or 3 would choose now, or NULL. */
const void *real_candidate(Symbol symbol);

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
