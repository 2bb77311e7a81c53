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
    int accum_bits[4];  /* the sizes that were asked for: red, green, blue, alpha */
    int *without_accum; /* a copy of the list without them, for the caller to free */
} Relaxation;

bool attribute_is_accum_size(int name);

/* True if any accumulation size in `list`, which may be NULL, is above 0. */
bool attribute_list_asks_for_accum(const int *list, ListSyntax syntax);

/*
 * Splits a request into its accumulation sizes and the rest. Returns false unless `list`, which may
 * be NULL, asks for an accumulation buffer that we can supply.
 */
bool attribute_list_relax(const int *list, ListSyntax syntax, Relaxation *relaxation);

/* Removes every entry of that name, and gives the last one's value. False if there was none. */
bool attribute_list_take(int *list, ListSyntax syntax, int name, int *value);

/* Appends an entry. The list has room only for one that attribute_list_take has removed. */
void attribute_list_put(int *list, ListSyntax syntax, int name, int value);

#endif
