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

bool attribute_list_asks_for_accum(const int *list, ListSyntax syntax) {
    for (; list && *list != None; list += entry_length(*list, syntax)) {
        if (attribute_is_accum_size(*list) && list[1] > 0)
            return true;
    }
    return false;
}

static bool can_supply(const int bits[4]) {
    bool wanted = false;
    for (int i = 0; i < 4; i++) {
        if (bits[i] > MOST_REQUESTED_BITS || (bits[i] < 0 && bits[i] != (int)GLX_DONT_CARE))
            return false;
        wanted |= bits[i] > 0;
    }
    return wanted;
}

bool attribute_list_relax(const int *list, ListSyntax syntax, Relaxation *relaxation) {
    *relaxation = (Relaxation){0};
    bool rgba = syntax == CONFIG_LIST;
    size_t length = 0;
    /* Of a repeated attribute the last counts. */
    for (; list && list[length] != None; length += entry_length(list[length], syntax)) {
        int name = list[length];
        if (attribute_is_accum_size(name))
            relaxation->accum_bits[name - GLX_ACCUM_RED_SIZE] = list[length + 1];
        else if (syntax == VISUAL_LIST && name == GLX_RGBA)
            rgba = true;
        else if (syntax == CONFIG_LIST && name == GLX_RENDER_TYPE)
            rgba = list[length + 1] != GLX_COLOR_INDEX_BIT;
    }
    if (!rgba || !can_supply(relaxation->accum_bits))
        return false;

    int *copy = calloc(length + 1, sizeof *copy);
    if (!copy)
        return false;
    relaxation->without_accum = copy;
    for (size_t i = 0; i < length; i += entry_length(list[i], syntax)) {
        if (attribute_is_accum_size(list[i]))
            continue;
        memcpy(copy, &list[i], entry_length(list[i], syntax) * sizeof *copy);
        copy += entry_length(list[i], syntax);
    }
    return true;
}
