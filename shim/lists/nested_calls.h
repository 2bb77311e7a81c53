/* Decides which of the program's list calls are cut. False where a call is left to the driver. */
#ifndef GLACCUM_LISTS_NESTED_CALLS_H
#define GLACCUM_LISTS_NESTED_CALLS_H

#include "lists/recorder.h"

static inline GLuint64 nested_call_key(const Recorder *recorder, GLuint name) {
    return (GLuint64)recorder->serial << 32 | name;
}

/* The short way, for a list that the open one has just called with no cut. True if that is all. */
static inline bool nested_call_is_routine(Recorder *recorder, GLuint name) {
    bool is_routine = recorder->settled[name % SETTLED_SLOTS] == nested_call_key(recorder, name) &&
                      (recorder->uncut & (recorder->uncut + 1)); /* no refill is due */
    recorder->uncut += is_routine;
    recorder->base_is_set = false;
    return is_routine;
}

bool nested_call_list(Recorder *recorder, GLuint name);
bool nested_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists);

#endif
