/*
 * The display lists of one share group: their scripts, and their names as the program sees them.
 * recorder.h defines the words that this folder uses.
 */
#ifndef GLACCUM_LISTS_SHARED_LISTS_H
#define GLACCUM_LISTS_SHARED_LISTS_H

#include "lists/notes.h"
#include "lists/script.h"

#include <pthread.h>

/*
 * Hidden lists take their names from HIDDEN_TOP downwards. Some drivers generate names by counting
 * on from the largest in use, and this way they never give the program one in our range. The range
 * is no higher because some drivers keep a bit for every name up to the largest.
 */
enum { HIDDEN_TOP = (1 << 24) + (1 << 12) - 1, HIDDEN_BOTTOM = HIDDEN_TOP - 1000000 };
/* The state of a name in that range: never taken by us, ours but free for reuse, or in use. */
enum { HIDDEN_NEVER, HIDDEN_IDLE, HIDDEN_BUSY };

typedef struct {
    pthread_mutex_t lock; /* guards all that is not atomic; never held while an action runs */
    Script *scripts;      /* by name */
    Script *watched;      /* the scripts whose need may rise when a callee is redefined */
    GLuint first_idle;    /* the search for a free hidden name starts here, and goes down */
    atomic_bool has_hidden, has_borrowed;
    _Atomic GLuint borrowed; /* the name that shared_lists_borrow has hidden for good, or 0 */
    GLuint highest;          /* the highest of the program's names below HIDDEN_BOTTOM */
    atomic_bool counts_on;   /* the driver's glGenLists would give names above our hidden ones */
    /* These count the scripts that need to be replayed, and those of them that accumulate. */
    atomic_int replayed, accumulating;
    /* Some list has an unpaired glBegin or glEnd, so a call may begin or end a primitive unseen. */
    atomic_bool has_unbalanced;
    /*
     * The driver copies a called list into its caller as it compiles the call, as gl4es does. That
     * makes tails and precautions useless. We know this from the first cut on.
     */
    atomic_bool copies_called_lists;
    atomic_int spent[PURSE_COUNT];
    Notes notes;
} SharedLists;

void shared_lists_init(SharedLists *shared);
void shared_lists_finish(SharedLists *shared);

/* Takes a name for a hidden list, which is either empty or undefined. Returns 0 if none is left. */
GLuint shared_lists_take_hidden(SharedLists *shared);
/*
 * Returns a hidden list that is already defined as empty, although the driver is compiling the list
 * `open` and so can define no other. Its name is borrowed from the ordinary ones that glGenLists
 * gives. A share group may borrow only once. Returns 0 after that, or on failure.
 */
GLuint shared_lists_borrow(SharedLists *shared, GLuint open);
/*
 * Defines a name from shared_lists_take_hidden as an empty list. The first call also finds out
 * whether a hidden list changes the names that the driver generates, and sets `counts_on`.
 */
void shared_lists_make_empty(SharedLists *shared, GLuint name);
void shared_lists_return_hidden(SharedLists *shared, GLuint name);

static inline bool shared_lists_is_hidden(SharedLists *shared, GLuint name) {
    if (name <= HIDDEN_BOTTOM || name > HIDDEN_TOP)
        return name == PEEK(shared->borrowed) && name;
    return PEEK(notes_find(&shared->notes, name)->use);
}

/*
 * Records that the driver has defined a list anew, either whole or as the segments of `script`,
 * which this function takes over. Returns false if a list thereby comes to accumulate while another
 * list calls it with no cut. The driver must have no list open.
 */
bool shared_lists_define(SharedLists *shared, GLuint name, int height, Script *script);

/*
 * Whether a call of this list may need us. It is a quick test that takes no lock, and is false for
 * nearly every list that the driver can run alone.
 */
static inline bool shared_lists_may_need(SharedLists *shared, GLuint name) {
    return shared_lists_is_hidden(shared, name) ||
           (PEEK(shared->replayed) && PEEK(notes_find(&shared->notes, name)->replayed));
}

/* Returns the list's script, for the caller to release, or NULL if the driver runs it alone. */
Script *shared_lists_find_replayed(SharedLists *shared, GLuint name);
/* Runs the head alone, by emptying the tail that it calls and then compiling the tail again. */
void shared_lists_run_head(SharedLists *shared, const Script *script);

/*
 * Stands in for glGenLists where `counts_on` is set, so that the program's names stay small and
 * consecutive. `paused` is the list that the program is compiling, or 0. The driver must have no
 * list open.
 */
GLuint shared_lists_generate(SharedLists *shared, GLsizei range, GLuint paused);
/*
 * Forgets a range of lists for glDeleteLists. The driver must keep our hidden lists and the list
 * `spared`, so this deletes the range itself up to the last of those, and goes round them. It
 * returns the name from which the caller is to delete the rest.
 */
GLuint shared_lists_delete(SharedLists *shared, GLuint first, GLsizei range, GLuint spared);

#endif
