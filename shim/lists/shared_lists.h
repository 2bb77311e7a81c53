/* The display lists of one share group: their scripts, and their names as the program sees them. */
#ifndef GLACCUM_LISTS_SHARED_LISTS_H
#define GLACCUM_LISTS_SHARED_LISTS_H

#include "lists/notes.h"
#include "lists/script.h"

#include <pthread.h>

/*
 * Our own lists take names from here down, so that a driver which counts on from the largest name
 * never hands one out. No higher: some drivers keep a bit for every name up to the largest.
 */
enum { HIDDEN_TOP = (1 << 24) + (1 << 12) - 1, HIDDEN_BOTTOM = HIDDEN_TOP - 1000000 };
enum { HIDDEN_NEVER, HIDDEN_IDLE, HIDDEN_BUSY };

typedef struct {
    pthread_mutex_t lock; /* guards all that is not atomic; never held while an action runs */
    Script *scripts;      /* by name */
    Script *watched;      /* those whose need may still rise */
    GLuint first_idle;    /* no hidden name above it is idle */
    atomic_bool has_hidden, has_borrowed;
    _Atomic GLuint borrowed; /* an ordinary name that is hidden for good, or 0 */
    GLuint highest;          /* of the program's names below ours */
    atomic_bool counts_on;   /* the driver would generate names from above ours */
    atomic_int replayed, accumulating;
    /* Some list has a glBegin or a glEnd without the other, so a call may cross one unseen. */
    atomic_bool has_unbalanced;
    /* The driver's trait, known from the first cut on. It makes tails and precautions useless. */
    atomic_bool copies_called_lists;
    atomic_int spent[PURSE_COUNT];
    Notes notes;
} SharedLists;

void shared_lists_init(SharedLists *shared);
void shared_lists_finish(SharedLists *shared);

/* A list that is empty or undefined, or 0. */
GLuint shared_lists_take_hidden(SharedLists *shared);
/* One that is empty although the list `open` is being compiled, or 0. There is only one. */
GLuint shared_lists_borrow(SharedLists *shared, GLuint open);
/* For a list of shared_lists_take_hidden; the first shows how the driver generates names. */
void shared_lists_make_empty(SharedLists *shared, GLuint name);
void shared_lists_return_hidden(SharedLists *shared, GLuint name);

static inline bool shared_lists_is_hidden(SharedLists *shared, GLuint name) {
    if (name <= HIDDEN_BOTTOM || name > HIDDEN_TOP)
        return name == PEEK(shared->borrowed) && name;
    return PEEK(notes_find(&shared->notes, name)->use);
}

/*
 * The driver has defined a list anew: whole, or as the segments of a script, which this takes over.
 * False if a list thereby comes to accumulate that another calls with no cut. No list may be open.
 */
bool shared_lists_define(SharedLists *shared, GLuint name, int height, Script *script);

/* False for nearly every list that the driver can run alone. Takes no lock. */
static inline bool shared_lists_may_need(SharedLists *shared, GLuint name) {
    return shared_lists_is_hidden(shared, name) ||
           (PEEK(shared->replayed) && PEEK(notes_find(&shared->notes, name)->replayed));
}

/* The caller releases the script. NULL for a list that the driver runs alone. */
Script *shared_lists_find_replayed(SharedLists *shared, GLuint name);
/* Runs the first segment without its tail. */
void shared_lists_run_head(SharedLists *shared, const Script *script);

/* For a driver that counts on. No list may be open. */
GLuint shared_lists_generate(SharedLists *shared, GLsizei range, GLuint paused);
/* The driver keeps the list `spared`. Gives the first name that the caller is to delete. */
GLuint shared_lists_delete(SharedLists *shared, GLuint first, GLsizei range, GLuint spared);

#endif
