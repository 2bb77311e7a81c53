/*
 * Decides at which of the program's nested calls the open list is cut. recorder.h defines the words
 * that this folder uses.
 *
 * A callee is settled if it needs nothing of us, and some list already calls it with no cut. It is
 * too late for precautions then, so further calls of it are left to the driver.
 */
#ifndef GLACCUM_LISTS_NESTED_CALLS_H
#define GLACCUM_LISTS_NESTED_CALLS_H

#include "lists/recorder.h"

/* The entry for a callee in the recorder's `settled` cache. It is valid only in the open list. */
static inline GLuint64 nested_call_key(const Recorder *recorder, GLuint name) {
    return (GLuint64)recorder->serial << 32 | name;
}

/*
 * The fast path, for a callee that the open list has lately found to be settled. Returns true if
 * the caller has only to pass the call to the driver.
 */
static inline bool nested_call_is_routine(Recorder *recorder, GLuint name) {
    /* A call that brings `uncut` to a power of two may refill the purses, so it is not routine. */
    bool is_routine = recorder->settled[name % SETTLED_SLOTS] == nested_call_key(recorder, name) &&
                      (recorder->uncut & (recorder->uncut + 1));
    recorder->uncut += is_routine;
    recorder->base_is_set = false;
    return is_routine;
}

/* These two record or run the program's call. They return false if it is left to the driver. */
bool nested_call_list(Recorder *recorder, GLuint name);
bool nested_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists);

#endif
