/*
 * Declares the handlers that base/symbols.h names. Each takes the function that the program would
 * have reached without us, and then the program's arguments.
 */
#ifndef GLACCUM_HOOKS_HANDLERS_H
#define GLACCUM_HOOKS_HANDLERS_H

#include "base/symbols.h"

#include <stdbool.h>

#define AFTER_NEXT(...) __VA_OPT__(, ) __VA_ARGS__

/*
 * `PARAMETERS_AFTER_NEXT (arguments) (parameters)` gives a comma and the parameters. If there are
 * no arguments it gives nothing, so that the parameter list `(void)` is left out.
 */
#define PARAMETERS_AFTER_NEXT(...) FIRST_OF(__VA_OPT__(AFTER_NEXT, ) NOTHING, )
#define FIRST_OF(...) FIRST_AMONG(__VA_ARGS__)
#define FIRST_AMONG(first, ...) first
#define NOTHING(...)

#define DECLARE_FUNC(type, name, handler, asleep, parameters, arguments)                           \
    type handler(name##_fn next PARAMETERS_AFTER_NEXT arguments parameters);
#define DECLARE_PROC(...) DECLARE_FUNC(void, __VA_ARGS__)
ALL_HOOKS(DECLARE_PROC, DECLARE_FUNC) /* NOLINT(readability-redundant-declaration) */

static inline bool query_is_of_buffer(GLenum name) {
    return (name >= GL_ACCUM_RED_BITS && name <= GL_ACCUM_ALPHA_BITS) ||
           name == GL_ACCUM_CLEAR_VALUE;
}

#endif
