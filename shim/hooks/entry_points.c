#include "hooks/entry_points.h"

#include "base/attributes.h"
#include "hooks/handlers.h"
#include "hooks/sleep.h"
#include "loader/served.h"

/* While this thread is in a hook, the function that the innermost hook leads to; otherwise NULL. */
static PER_THREAD AnyFunction inside;

typedef struct {
    AnyFunction next, outer;
    Alertness alertness;
} Entry;

/*
 * Decides how a hook treats a call. A call that the driver or a later preload makes from within
 * another hook is not the program's, and is only passed on. But a callback may have left the
 * earlier hook by longjmp or an exception, with `inside` still set. So that hook counts as running
 * only if the caller is this library, or a library of the GL that we serve.
 */
static inline Entry enter(Symbol symbol, int hook, const void *caller) {
    const Hooks *hooks = &binding_hooks[symbol];
    AnyFunction next = hooks->next[hook];
    AnyFunction outer = inside && served_holds(caller) ? inside : NULL;
    inside = next = next ? next : binding_for_unseen(symbol);
    if (next == hooks->unserved)
        return (Entry){next, outer, SWITCHED_OFF};
    /* A later preload has taken our hook for the real function. Skip it, or the call would loop. */
    if (next == outer)
        next = real_find(symbol, BY_US_PAST_PRELOADS);
    return (Entry){next, outer, outer ? SWITCHED_OFF : alertness_for(symbol)};
}

/*
 * Defines one hook. Each name has an exported hook and several hidden ones, as each hook leads to
 * one real function. `keep` and `give` are the code that stores and returns a result, if any.
 */
#define DEFINE_HOOK(number, label, type, keep, give, name, parameters, arguments)                  \
    type label parameters {                                                                        \
        keep run_##name(number, __builtin_return_address(0) AFTER_NEXT arguments);                 \
        give;                                                                                      \
    }
#define DEFINE_HIDDEN_HOOK(number, type, keep, give, name, ...)                                    \
    static DEFINE_HOOK(number, name##_##number, type, keep, give, name, __VA_ARGS__)
/* clang-format off */
#define EACH_HIDDEN_HOOK(DO, ...) DO(1, __VA_ARGS__) DO(2, __VA_ARGS__) DO(3, __VA_ARGS__) \
    DO(4, __VA_ARGS__) DO(5, __VA_ARGS__) DO(6, __VA_ARGS__) DO(7, __VA_ARGS__)
/* clang-format on */
_Static_assert(HOOKS_PER_NAME == 8, "EACH_HIDDEN_HOOK names all but the exported hook");

/*
 * Defines all the hooks of a name, and the one function that they run, so that no hook can get
 * round the sleep rule of alertness.h. The exported symbol is given a size of 0. A program may
 * refer to a library's variable of the same name, and the loader would otherwise warn, and copy our
 * code into the variable.
 */
#define DEFINE_HOOKS(type, keep, give, name, handler, asleep, parameters, arguments)               \
    __attribute__((noinline)) static type run_##name(                                              \
        int hook, const void *caller PARAMETERS_AFTER_NEXT arguments parameters) {                 \
        Entry entry = enter(SYMBOL_##name, hook, caller);                                          \
        name##_fn next = (name##_fn)entry.next;                                                    \
        bool handled =                                                                             \
            entry.alertness == AWAKE || (entry.alertness == ASLEEP && asleep arguments);           \
        keep handled ? handler(next AFTER_NEXT arguments) : next arguments;                        \
        inside = entry.outer;                                                                      \
        give;                                                                                      \
    }                                                                                              \
    EACH_HIDDEN_HOOK(DEFINE_HIDDEN_HOOK, type, keep, give, name, parameters, arguments)            \
    EXPORTED IN_ORDER DEFINE_HOOK(EXPORTED_HOOK, name, type, keep, give, name, parameters,         \
                                  arguments) __asm__(".size " #name ", 0");

#define DEFINE_PROC(...) DEFINE_HOOKS(void, , , __VA_ARGS__)
#define DEFINE_FUNC(type, ...) DEFINE_HOOKS(type, type result =, return result, __VA_ARGS__)
ALL_HOOKS(DEFINE_PROC, DEFINE_FUNC)

/*
 * The functions of glaccum.h are aliases of hooks. No GL library exports these names, so they reach
 * us even if a GL library was loaded first.
 */
#define ALIAS_OF(hook) EXPORTED __attribute__((alias(#hook))) __typeof__(hook)
ALIAS_OF(glAccum) glaccum_accum;
ALIAS_OF(glClearAccum) glaccum_clear_accum;
ALIAS_OF(glClear) glaccum_clear;

/* clang-format off */
#define CASE(number, name, hook) case SYMBOL_##name * HOOKS_PER_NAME + (number): return hook;
#define HIDDEN_CASE(number, name) CASE(number, name, name##_##number)
#define CASES(name, ...) CASE(EXPORTED_HOOK, name, name) EACH_HIDDEN_HOOK(HIDDEN_CASE, name)
/* clang-format on */
#define CASES_TYPED(type, ...) CASES(__VA_ARGS__)

/* This is a switch, as the loader would have to relocate a table of pointers in every process. */
RUNS_EARLY void *entry_point(Symbol symbol, int hook) {
    switch ((int)symbol * HOOKS_PER_NAME + hook) { ALL_HOOKS(CASES, CASES_TYPED) }
    return NULL;
}
