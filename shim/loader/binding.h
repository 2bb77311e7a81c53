/*
 * The rule: a call reaches the function that it would have reached without us. A reference that
 * means a function of the served GL gets a hook, which is bound to that very function. Any other
 * reference gets what it means, be that another GL's function, a variable or nothing.
 *
 * Relocations, dlsym and GetProcAddress all ask binding_choose. definitions.h finds what a
 * reference means, and served.h says which GL is served.
 */
#ifndef GLACCUM_LOADER_BINDING_H
#define GLACCUM_LOADER_BINDING_H

#include "loader/real.h"

/*
 * One name can mean several served functions: libGL's, libGLESv2's, what GetProcAddress gives, and
 * a preload's wrapper of each. So each name has several hooks. The exported one leads to the global
 * scope's function, since the loader gives it to every reference that we leave alone.
 */
enum { NO_HOOK = -1, EXPORTED_HOOK, HOOKS_PER_NAME = 8 };

typedef struct {
    _Atomic AnyFunction next[HOOKS_PER_NAME]; /* each is set once */
    _Atomic AnyFunction unserved; /* if the exported hook leads to this, it only passes calls on */
} Hooks;

extern Hooks binding_hooks[HOOK_COUNT];

/* A quick test, which most names fail. Ours all begin with "gl", "egl" or "X". */
static inline bool binding_may_export(const char *name) {
    return name[0] == 'X' || (name[0] == 'g' && name[1] == 'l') ||
           (name[0] == 'e' && name[1] == 'g');
}

/* Whether `name`, which may be NULL, is a hook's. It calls nothing of libc's. */
bool binding_find_hook(const char *name, Symbol *symbol);

/* GLES has neither of these, so we supply them wherever the served GL lacks them. */
static inline bool symbol_is_supplied(Symbol symbol) {
    return symbol == SYMBOL_glAccum || symbol == SYMBOL_glClearAccum;
}

/* What the reference means. A function that we supply is served, and has no address. */
Definition binding_meant(Symbol symbol, Reference reference);

/*
 * Gives the number of the reference's hook, or NO_HOOK if it is to get `meant.address`. `is_lazy`
 * is for a slot that the loader has yet to fill.
 */
int binding_choose(Symbol symbol, Definition meant, bool is_lazy);

/* Where the exported hook is to lead, when it is called before any reference has bound it. */
AnyFunction binding_for_unseen(Symbol symbol);

#endif
