#include "loader/binding.h"

#include "loader/loaded_objects.h"

Hooks binding_hooks[HOOK_COUNT];

bool binding_find_hook(const char *name, Symbol *symbol) {
    for (*symbol = 0; name && binding_may_export(name) && *symbol < HOOK_COUNT; ++*symbol) {
        if (texts_are_equal(name, symbol_names[*symbol]))
            return true;
    }
    return false;
}

Definition binding_meant(Symbol symbol, Reference reference) {
    /* Looking for glGetString is our own idea, so a failure must leave no message for dlerror. */
    Reference quiet = reference;
    quiet.kind = reference.kind == BY_DLSYM ? BY_RELOCATION : reference.kind;
    bool is_supplied = symbol_is_supplied(symbol) && definition_of("glGetString", quiet).is_served;
    Definition meant = definition_of(symbol_names[symbol], reference);
    meant.is_served |= is_supplied && !meant.address;
    return meant;
}

/* Binds a hook to the function if the hook is still free. Returns whether it leads there. */
static bool leads_to(_Atomic AnyFunction *next, AnyFunction function) {
    AnyFunction present = NULL;
    return atomic_compare_exchange_strong(next, &present, function) || present == function;
}

/*
 * A lazy slot is one that the loader fills at its first call. Where the global scope has the name,
 * we leave such a slot to the loader by choosing the exported hook, even for a GL that we do not
 * serve. Only the loader knows whether the slot's object was opened with RTLD_DEEPBIND, and so
 * looks in its own libraries first.
 */
int binding_choose(Symbol symbol, Definition meant, bool is_lazy) {
    AnyFunction function = (AnyFunction)meant.address;
    if (!function || meant.is_variable)
        return meant.is_served ? EXPORTED_HOOK : NO_HOOK;
    Hooks *hooks = &binding_hooks[symbol];
    if (!meant.is_served && !(is_lazy && meant.is_global && leads_to(&hooks->unserved, function)))
        return NO_HOOK;
    int first = meant.is_global || hooks->next[EXPORTED_HOOK] == function ? 0 : 1;
    for (int hook = first; hook < (meant.is_served ? HOOKS_PER_NAME : 1); hook++) {
        if (leads_to(&hooks->next[hook], function))
            return hook;
    }
    return NO_HOOK;
}

AnyFunction binding_for_unseen(Symbol symbol) {
    Definition meant = definition_of(symbol_names[symbol], (Reference){.kind = BY_UNSEEN});
    if (!meant.address || meant.is_variable)
        meant = (Definition){(void *)real_function(symbol), .is_served = true};
    meant.is_global = true;
    if (meant.address != (void *)real_nothing)
        binding_choose(symbol, meant, true);
    return (AnyFunction)meant.address;
}
