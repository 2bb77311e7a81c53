/* The list names that segments and continuations take, far above those that programs use. */
#ifndef GLACCUM_LISTS_HIDDEN_H
#define GLACCUM_LISTS_HIDDEN_H

#include "base/symbols.h"

#include <stdbool.h>

/* No higher: some drivers keep a bit for every name up to the largest. */
enum { FIRST_HIDDEN_LIST = 1 << 24 };

typedef struct {
    GLuint count, capacity;
    bool *owned;  /* for each name so far; false where the program had it first */
    GLuint *idle; /* owned, and not in use */
    GLuint idle_count;
} HiddenLists;

void hidden_finish(HiddenLists *hidden);

/* A list that is empty or undefined, or 0. */
GLuint hidden_take(HiddenLists *hidden);
/* Both do nothing for a name that is not ours. The first is for an empty list, and needs no GL. */
void hidden_return(HiddenLists *hidden, GLuint name);
void hidden_delete(HiddenLists *hidden, GLuint name);
bool hidden_owns(const HiddenLists *hidden, GLuint name);

#endif
