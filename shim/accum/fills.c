#include "accum/fills.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 8, MAX_FILLS = 4096 };

bool fills_add(Fills *fills, Fill fill) {
    int kept = 0;
    for (int i = 0; i < fills->count; i++) {
        if (!box_contains(fill.box, fills->items[i].box))
            fills->items[kept++] = fills->items[i];
    }
    fills->count = kept;

    if (fills->count == fills->capacity) {
        int capacity = max_int(FIRST_CAPACITY, fills->capacity * 2);
        Fill *items =
            capacity <= MAX_FILLS ? realloc(fills->items, (size_t)capacity * sizeof *items) : NULL;
        if (!items)
            return false;
        fills->items = items;
        fills->capacity = capacity;
    }
    fills->items[fills->count++] = fill;
    return true;
}

void fills_clear(Fills *fills) {
    free(fills->items);
    *fills = (Fills){0};
}
