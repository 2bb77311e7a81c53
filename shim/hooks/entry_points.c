#include "hooks/entry_points.h"

#include "base/attributes.h"
#include "base/real.h"
#include "hooks/handlers.h"

/* How many of our hooks this thread is inside: in all, and of each name. */
static PER_THREAD struct { unsigned char any, named[HOOK_COUNT]; } inside;

typedef struct {
    AnyFunction next;
    bool handle;
} Entry;

/*
 * What the driver or a later preload calls from within a hook is not the program's, and is passed
 * on. If it is the very same function, that preload takes our hook for the real one.
 */
static inline Entry enter(Symbol symbol) {
    bool nested = inside.any++;
    bool looped = inside.named[symbol]++;
    return (Entry){looped ? real_driver_function(symbol) : real_function(symbol),
                   !nested && hook_is_enabled(symbol)};
}

static inline void leave(Symbol symbol) {
    inside.named[symbol]--;
    inside.any--;
}

#define AFTER_NEXT(...) __VA_OPT__(, ) __VA_ARGS__

#define DEFINE_PROC(name, handler, parameters, arguments)                                          \
    EXPORTED void name parameters {                                                                \
        Entry entry = enter(SYMBOL_##name);                                                        \
        name##_fn next = (name##_fn)entry.next;                                                    \
        if (entry.handle)                                                                          \
            handler(next AFTER_NEXT arguments);                                                    \
        else                                                                                       \
            next arguments;                                                                        \
        leave(SYMBOL_##name);                                                                      \
    }

#define DEFINE_FUNC(type, name, handler, parameters, arguments)                                    \
    EXPORTED type name parameters {                                                                \
        Entry entry = enter(SYMBOL_##name);                                                        \
        name##_fn next = (name##_fn)entry.next;                                                    \
        type result = entry.handle ? handler(next AFTER_NEXT arguments) : next arguments;          \
        leave(SYMBOL_##name);                                                                      \
        return result;                                                                             \
    }

ALL_HOOKS(DEFINE_PROC, DEFINE_FUNC)

#define ADDRESS(name, ...) (AnyFunction)(name),
#define ADDRESS_TYPED(type, name, ...) (AnyFunction)(name),
const AnyFunction entry_points[HOOK_COUNT] = {ALL_HOOKS(ADDRESS, ADDRESS_TYPED)};
