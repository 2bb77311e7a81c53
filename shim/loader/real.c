#include "loader/real.h"

#define NAME(name, ...) #name,
#define NAME_TYPED(type, name, ...) #name,
const char symbol_names[SYMBOL_COUNT][32] = {ALL_SYMBOLS(NAME, NAME_TYPED)};

_Atomic AnyFunction real_functions[SYMBOL_COUNT];

void *real_nothing(void) {
    return NULL;
}

/*
 * A GL function that no library exports is asked of GetProcAddress. libOpenGL and libGLESv2 export
 * no functions of extensions, and libEGL exports no GL functions at all.
 */
AnyFunction real_find(Symbol symbol, ReferenceKind kind) { /* NOLINT(misc-no-recursion): once */
    const char *name = symbol_names[symbol];
    AnyFunction found = (AnyFunction)definition_of(name, (Reference){.kind = kind}).address;
    if (!found && api_of(name) == API_GL && !(found = REAL(glXGetProcAddressARB)((GLubyte *)name)))
        found = REAL(eglGetProcAddress)(name);
    if (kind == BY_US)
        real_functions[symbol] = found;
    return found ? found : (AnyFunction)real_nothing;
}
