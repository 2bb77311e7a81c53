#include "hooks/entry_points.h"

#include "base/attributes.h"
#include "hooks/handlers.h"
#include "hooks/sleep.h"
#include "loader/libraries.h"
#include "loader/real.h"

#include <string.h>

/* Whether this thread has entered a hook and not left it: any, and that of each name. */
static PER_THREAD struct { bool any, named[HOOK_COUNT]; } inside;

typedef struct {
    AnyFunction next;
    bool nested, looped;
    Alertness alertness;
} Entry;

/*
 * A callback may have left the last hook by longjmp or an exception. So only the caller tells
 * whether that hook is still running: we, or a GL library or preload that it has called.
 */
__attribute__((cold)) static void forget_abandoned_hooks(const void *caller) {
    static const void *_Atomic known_below[256];
    const void *_Atomic *known = &known_below[(uintptr_t)caller % COUNT_OF(known_below)];
    if (*known == caller || libraries_are_below_hooks(caller, symbol_names, HOOK_COUNT))
        *known = caller;
    else
        memset(&inside, 0, sizeof inside);
}

/*
 * What the driver or a later preload calls from within a hook is not the program's, and is passed
 * on. If it is the very same function, that preload takes our hook for the real one.
 */
static inline Entry enter(Symbol symbol, const void *caller) {
    if (inside.any)
        forget_abandoned_hooks(caller);
    Entry entry = {.nested = inside.any, .looped = inside.named[symbol]};
    inside.any = inside.named[symbol] = true;
    entry.next = entry.looped ? real_driver_function(symbol) : real_function(symbol);
    entry.alertness = entry.nested ? SWITCHED_OFF : alertness_for(symbol);
    return entry;
}

static inline void leave(Symbol symbol, Entry entry) {
    inside.any = entry.nested;
    inside.named[symbol] = entry.looped;
}

/*
 * Every hook is this, so none can get round the sleep rule. Its symbol has no size: a program may
 * refer to a library's variable of that name, and the loader would warn, and copy our code into it.
 */
#define DEFINE_HOOK(type, keep, give, name, handler, asleep, parameters, arguments)                \
    EXPORTED IN_ORDER type name parameters {                                                       \
        Entry entry = enter(SYMBOL_##name, __builtin_return_address(0));                           \
        name##_fn next = (name##_fn)entry.next;                                                    \
        bool handled =                                                                             \
            entry.alertness == AWAKE || (entry.alertness == ASLEEP && asleep arguments);           \
        keep handled ? handler(next AFTER_NEXT arguments) : next arguments;                        \
        leave(SYMBOL_##name, entry);                                                               \
        give;                                                                                      \
    }                                                                                              \
    __asm__(".size " #name ", 0");

#define DEFINE_PROC(...) DEFINE_HOOK(void, , , __VA_ARGS__)
#define DEFINE_FUNC(type, ...) DEFINE_HOOK(type, type result =, return result, __VA_ARGS__)
ALL_HOOKS(DEFINE_PROC, DEFINE_FUNC)

/* The functions of glaccum.h: the hooks, under names that no GL library can get ahead of. */
#define ALIAS_OF(hook) EXPORTED __attribute__((alias(#hook))) __typeof__(hook)
ALIAS_OF(glAccum) glaccum_accum;
ALIAS_OF(glClearAccum) glaccum_clear_accum;
ALIAS_OF(glClear) glaccum_clear;

#define ADDRESS(name, ...) (AnyFunction)(name),
#define ADDRESS_TYPED(type, name, ...) (AnyFunction)(name),
const AnyFunction entry_points[HOOK_COUNT] = {ALL_HOOKS(ADDRESS, ADDRESS_TYPED)};

bool hook_is_enabled(Symbol symbol) {
    return alertness_for(symbol) != SWITCHED_OFF;
}
