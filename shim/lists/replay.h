/* Runs lists, by script where the driver cannot. No list may be open. */
#ifndef GLACCUM_LISTS_REPLAY_H
#define GLACCUM_LISTS_REPLAY_H

#include "lists/shared_lists.h"

typedef struct {
    SharedLists *shared;
    bool in_primitive; /* there the list base cannot be asked for */
    int depth;
} Replay;

void replay_list(Replay replay, GLuint name);
void replay_lists(Replay replay, GLsizei count, GLenum type, const void *lists);

#endif
