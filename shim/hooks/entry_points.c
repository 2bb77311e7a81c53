#include "hooks/entry_points.h"

#include "base/attributes.h"
#include "hooks/handlers.h"
#include "hooks/sleep.h"
#include "loader/served.h"

/* Where the innermost hook that this thread has entered, and not left, leads. */
static PER_THREAD AnyFunction inside;

typedef struct {
    AnyFunction next, outer;
    Alertness alertness;
} Entry;

/*
 * What the driver or a later preload calls from within a hook is not the program's, and is passed
 * on. But a callback may have left the last hook by longjmp or an exception, so that hook counts as
 * running only if the caller is this library or a served one.
 */
static inline Entry enter(Symbol symbol, int hook, const void *caller) {
    const Hooks *hooks = &binding_hooks[symbol];
    AnyFunction next = hooks->next[hook];
    AnyFunction outer = inside && served_holds(caller) ? inside : NULL;
    inside = next = next ? next : binding_for_unseen(symbol);
    if (next == hooks->unserved)
        return (Entry){next, outer, SWITCHED_OFF};
    if (next == outer) /* that is a preload which has taken our hook for the real function */
        next = real_find(symbol, BY_US_PAST_PRELOADS);
    return (Entry){next, outer, outer ? SWITCHED_OFF : alertness_for(symbol)};
}

/* One of a name's hooks. `keep` and `give` are the words that pass on a result, if there is one. */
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
 * Every hook runs this, so none can get round the sleep rule. The exported symbol has no size: a
 * program may refer to a library's variable of that name, and the loader would warn, and copy our
 * code into it.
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

/* The functions of glaccum.h: the hooks, under names that no GL library can get ahead of. */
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

/* A switch, since the loader would have to relocate a table of pointers in every process. */
RUNS_EARLY void *entry_point(Symbol symbol, int hook) {
    switch ((int)symbol * HOOKS_PER_NAME + hook) { ALL_HOOKS(CASES, CASES_TYPED) }
    return NULL;
}
