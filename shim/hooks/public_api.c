/* The functions of glaccum.h: the hooks, under names that no GL library can get ahead of. */
#include <glaccum.h>

#include "base/attributes.h"
#include "hooks/entry_points.h"

#define OWN(name) ((name##_fn)entry_points[SYMBOL_##name])

EXPORTED void glaccum_accum(unsigned int op, float value) {
    OWN(glAccum)(op, value);
}

EXPORTED void glaccum_clear_accum(float red, float green, float blue, float alpha) {
    OWN(glClearAccum)(red, green, blue, alpha);
}

EXPORTED void glaccum_clear(unsigned int mask) {
    OWN(glClear)(mask);
}
