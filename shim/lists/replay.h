/* Runs lists, by script where the driver cannot. No list may be open. */
#ifndef GLACCUM_LISTS_REPLAY_H
#define GLACCUM_LISTS_REPLAY_H

#include "lists/shared_lists.h"

typedef struct {
    SharedLists *shared;
    bool in_primitive; /* there we can neither ask for the list base nor empty a tail */
    int depth;
} Replay;

void replay_step(Replay replay, const Step *step);

#endif
