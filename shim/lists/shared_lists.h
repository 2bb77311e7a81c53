/* The scripts of one share group, and the list names as the program sees them. */
#ifndef GLACCUM_LISTS_SHARED_LISTS_H
#define GLACCUM_LISTS_SHARED_LISTS_H

#include "lists/call_graph.h"
#include "lists/hidden.h"

#include <pthread.h>

typedef struct {
    pthread_rwlock_t lock; /* guards the three fields below; never held while a list runs */
    CallGraph graph;
    HiddenLists hidden;
    GLuint highest; /* of the program's names below ours */

    /* Some list has a glBegin or a glEnd without the other, so a call may cross one unseen. */
    atomic_bool has_unbalanced;
} SharedLists;

void shared_lists_init(SharedLists *shared);
void shared_lists_finish(SharedLists *shared);

GLuint shared_lists_take_hidden(SharedLists *shared);
void shared_lists_return_hidden(SharedLists *shared, GLuint name);
bool shared_lists_is_hidden(SharedLists *shared, GLuint name);

/* Takes over the finished script, in place of any list of its name. No list may be open. */
void shared_lists_install(SharedLists *shared, Script *script);
/* The driver has defined these lists anew, whole. */
void shared_lists_note_plain(SharedLists *shared, GLuint first, GLsizei range);

/* Whether the driver can run every list alone. */
static inline bool shared_lists_is_plain(const SharedLists *shared) {
    return !shared->graph.interpreted_count;
}

bool shared_lists_is_interpreted(SharedLists *shared, GLuint name);

/* The caller releases the script. NULL for a list that the driver runs alone. */
Script *shared_lists_find_interpreted(SharedLists *shared, GLuint name);

/* No list may be open. */
GLuint shared_lists_generate(SharedLists *shared, GLsizei range);
void shared_lists_delete(SharedLists *shared, GLuint first, GLsizei range);
GLboolean shared_lists_is_list(SharedLists *shared, GLuint name);

#endif
