/*
 * Runs the program's lists, and replays those that the driver cannot run alone. The driver must
 * have no list open meanwhile. recorder.h defines the words that this folder uses.
 */
#ifndef GLACCUM_LISTS_REPLAY_H
#define GLACCUM_LISTS_REPLAY_H

#include "lists/shared_lists.h"

typedef struct {
    SharedLists *shared;
    /* After a glBegin, GL lets us neither ask for the list base nor empty a tail. */
    bool in_primitive;
    int depth;
} Replay;

void replay_step(Replay replay, const Step *step);

#endif
