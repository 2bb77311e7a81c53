/* Reads and edits GLX attribute lists. */
#ifndef GLACCUM_WINSYS_ATTRIBUTE_LIST_H
#define GLACCUM_WINSYS_ATTRIBUTE_LIST_H

#include <stdbool.h>

typedef enum {
    VISUAL_LIST, /* glXChooseVisual's: some booleans have no value */
    CONFIG_LIST, /* glXChooseFBConfig's: pairs throughout */
} ListSyntax;

enum { EMULATED_BITS = 16, MOST_REQUESTED_BITS = 32 };

typedef struct {
    int accum_bits[4];
    int *without_accum; /* a copy, for the caller to free */
} Relaxation;

bool attribute_is_accum_size(int name);

/* True if any accumulation size in `list`, which may be NULL, is above 0. */
bool attribute_list_asks_for_accum(const int *list, ListSyntax syntax);

/* False unless `list`, which may be NULL, asks for an accumulation buffer that we can supply. */
bool attribute_list_relax(const int *list, ListSyntax syntax, Relaxation *relaxation);

/* Removes every entry of that name, and gives the last one's value. False if there was none. */
bool attribute_list_take(int *list, ListSyntax syntax, int name, int *value);

/* Puts back, at the end, an entry that was taken. */
void attribute_list_put(int *list, ListSyntax syntax, int name, int value);

#endif
