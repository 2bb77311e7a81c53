/* The scripts of one share group, and the list names as the program sees them. */
#ifndef GLACCUM_LISTS_LIBRARY_H
#define GLACCUM_LISTS_LIBRARY_H

#include "lists/hidden.h"
#include "lists/script.h"

#include <pthread.h>

typedef struct {
    pthread_rwlock_t lock; /* guards the four fields below; never held while a list runs */
    Script *scripts;
    HiddenLists hidden;
    GLuint highest; /* of the program's names below ours */
    GLuint highest_callee;

    atomic_int interpreted_count;
    atomic_bool unsettled;          /* some script's callers may now need interpreting too */
    atomic_bool has_open_primitive; /* some list has a glBegin without its glEnd */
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
    return !library->interpreted_count && !library->unsettled;
}

/* Call before running a list, with none open. */
void library_settle(ListLibrary *library);

/* The caller releases the script. NULL for a list that the driver runs alone. */
Script *library_find_interpreted(ListLibrary *library, GLuint name);

/* No list may be open. */
GLuint library_generate(ListLibrary *library, GLsizei range);
void library_delete(ListLibrary *library, GLuint first, GLsizei range);
GLboolean library_is_list(ListLibrary *library, GLuint name);

#endif
