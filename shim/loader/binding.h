/*
 * The rule: a call reaches the function that it would have reached without us. A reference to a
 * name "means" whatever it would get without us. If it means a function of the GL that we serve, it
 * gets a hook that leads to that very function. Any other reference gets what it means, be that
 * another GL's function, a variable or nothing.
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
    _Atomic AnyFunction next[HOOKS_PER_NAME]; /* the function that each hook leads to; set once */
    /* A function of a GL that we do not serve. A hook that leads to it only passes calls on. */
    _Atomic AnyFunction unserved;
} Hooks;

extern Hooks binding_hooks[HOOK_COUNT];

/* A quick test, which most names fail. The hooks' names all begin with "gl", "egl" or "X". */
static inline bool binding_may_export(const char *name) {
    return name[0] == 'X' || (name[0] == 'g' && name[1] == 'l') ||
           (name[0] == 'e' && name[1] == 'g');
}

/* Whether `name`, which may be NULL, is a hook's. It calls nothing of libc's. */
bool binding_find_hook(const char *name, Symbol *symbol);

/* GLES has no glAccum or glClearAccum, so we supply them wherever the served GL lacks them. */
static inline bool symbol_is_supplied(Symbol symbol) {
    return symbol == SYMBOL_glAccum || symbol == SYMBOL_glClearAccum;
}

/* Finds what the reference means. A function that we supply counts as served, with no address. */
Definition binding_meant(Symbol symbol, Reference reference);

/*
 * Returns the number of the hook that the reference is to get, or NO_HOOK if it is to get
 * `meant.address`. `is_lazy` is true for a PLT slot that the loader will fill at its first call.
 */
int binding_choose(Symbol symbol, Definition meant, bool is_lazy);

/* Chooses the function for an exported hook that is called before any reference has bound it. */
AnyFunction binding_for_unseen(Symbol symbol);

#endif
