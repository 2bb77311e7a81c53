#include "winsys/attribute_list.h"

#include "base/symbols.h"

#include <stdlib.h>
#include <string.h>

bool attribute_is_accum_size(int name) {
    return name >= GLX_ACCUM_RED_SIZE && name <= GLX_ACCUM_ALPHA_SIZE;
}

static size_t entry_length(int name, ListSyntax syntax) {
    bool valueless =
        name == GLX_USE_GL || name == GLX_RGBA || name == GLX_DOUBLEBUFFER || name == GLX_STEREO;
    return syntax == VISUAL_LIST && valueless ? 1 : 2;
}

/* Returns the list's size in bytes, including the closing None. */
static size_t size_of(const int *list, ListSyntax syntax) {
    size_t length = 0;
    while (list[length] != None)
        length += entry_length(list[length], syntax);
    return (length + 1) * sizeof *list;
}

/* If an attribute is repeated, its last value counts. */
static int value_of(const int *list, ListSyntax syntax, int name, int fallback) {
    for (; list && *list != None; list += entry_length(*list, syntax)) {
        if (*list == name)
            fallback = entry_length(name, syntax) == 1 ? True : list[1];
    }
    return fallback;
}

bool attribute_list_take(int *list, ListSyntax syntax, int name, int *value) {
    *value = value_of(list, syntax, name, 0);
    bool found = false;
    while (*list != None) {
        int *rest = list + entry_length(*list, syntax);
        found |= *list == name;
        if (*list == name)
            memmove(list, rest, size_of(rest, syntax));
        else
            list = rest;
    }
    return found;
}

void attribute_list_put(int *list, ListSyntax syntax, int name, int value) {
    int *end = list + size_of(list, syntax) / sizeof *list - 1;
    end[0] = name;
    end[1] = value;
    end[entry_length(name, syntax)] = None;
}

bool attribute_list_asks_for_accum(const int *list, ListSyntax syntax) {
    bool asks = false;
    for (int name = GLX_ACCUM_RED_SIZE; name <= GLX_ACCUM_ALPHA_SIZE; name++)
        asks |= value_of(list, syntax, name, 0) > 0;
    return asks;
}

bool attribute_list_relax(const int *list, ListSyntax syntax, Relaxation *relaxation) {
    *relaxation = (Relaxation){0};
    bool possible = syntax == VISUAL_LIST
                        ? value_of(list, syntax, GLX_RGBA, False)
                        : value_of(list, syntax, GLX_RENDER_TYPE, 0) != GLX_COLOR_INDEX_BIT;
    int *bits = relaxation->accum_bits;
    for (int i = 0; i < 4; i++) {
        bits[i] = value_of(list, syntax, GLX_ACCUM_RED_SIZE + i, 0);
        possible &= bits[i] >= (int)GLX_DONT_CARE && bits[i] <= MOST_REQUESTED_BITS;
    }
    if (!possible || !attribute_list_asks_for_accum(list, syntax))
        return false;
    int *copy = relaxation->without_accum = malloc(size_of(list, syntax));
    if (!copy)
        return false;
    memcpy(copy, list, size_of(list, syntax));
    for (int i = 0; i < 4; i++)
        attribute_list_take(copy, syntax, GLX_ACCUM_RED_SIZE + i, &bits[i]);
    return true;
}
