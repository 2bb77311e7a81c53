/* The scripts of one share group, and the list names as the program sees them. */
#ifndef GLACCUM_LISTS_LIBRARY_H
#define GLACCUM_LISTS_LIBRARY_H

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
} ListLibrary;

void library_init(ListLibrary *library);
void library_finish(ListLibrary *library);

GLuint library_take_hidden(ListLibrary *library);
void library_return_hidden(ListLibrary *library, GLuint name);
bool library_is_hidden(ListLibrary *library, GLuint name);

/* Takes over the finished script, in place of any list of its name. No list may be open. */
void library_install(ListLibrary *library, Script *script);
/* The driver has defined these lists anew, whole. */
void library_note_plain(ListLibrary *library, GLuint first, GLsizei range);

/* Whether the driver can run every list alone. */
static inline bool library_is_plain(const ListLibrary *library) {
    return !library->graph.interpreted_count;
}

bool library_is_interpreted(ListLibrary *library, GLuint name);

/* The caller releases the script. NULL for a list that the driver runs alone. */
Script *library_find_interpreted(ListLibrary *library, GLuint name);

/* No list may be open. */
GLuint library_generate(ListLibrary *library, GLsizei range);
void library_delete(ListLibrary *library, GLuint first, GLsizei range);
GLboolean library_is_list(ListLibrary *library, GLuint name);

#endif
