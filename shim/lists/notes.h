/*
 * The notes, which are the little that we remember of every list name. recorder.h defines the words
 * that this folder uses.
 *
 * Every list call may read a note, so the table takes no lock. Names that are about a million apart
 * share one note, so whatever must be exact is checked elsewhere.
 */
#ifndef GLACCUM_LISTS_NOTES_H
#define GLACCUM_LISTS_NOTES_H

#include "base/symbols.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <sys/param.h> /* MIN and MAX */

#define PEEK(field) atomic_load_explicit(&(field), memory_order_relaxed)
#define POKE(field, value) atomic_store_explicit(&(field), value, memory_order_relaxed)

typedef struct {
    _Atomic GLuint caller;        /* a list that calls this one with no cut */
    atomic_ushort caller_version; /* the `version` that the caller had when it made that call */
    atomic_ushort version;        /* counts definitions and deletions */
    atomic_ushort replayed;       /* how many lists that share this note need to be replayed */
    atomic_uchar height;          /* the list's height, up to DEEP; 0 if it is undefined */
    /* At most one hidden name shares this note. This is its state: see shared_lists.h. */
    atomic_uchar use;
} Note;

/*
 * A list of this height is deep: we cut the calls of it and replay them, so that the driver does
 * not run out of nesting. GL promises 64 levels, and each cut list takes up to three.
 */
enum { DEEP = 30 };
enum { NOTES_PER_PAGE = 128, NOTE_PAGES = 8191 /* a prime */ };

typedef struct {
    Note *_Atomic pages[NOTE_PAGES];
    Note blank; /* stands in for every note whose page is not allocated */
} Notes;

void notes_finish(Notes *notes);
/* Works as notes_find does, but first allocates the note's page. Use it before writing a note. */
Note *notes_make(Notes *notes, GLuint name);

static inline Note *notes_find(Notes *notes, GLuint name) {
    Note *page = notes->pages[name / NOTES_PER_PAGE % NOTE_PAGES];
    return page ? &page[name % NOTES_PER_PAGE] : &notes->blank;
}

/* Whether a list that still exists calls this one with no cut. */
static inline bool notes_has_caller(Notes *notes, const Note *note) {
    GLuint caller = PEEK(note->caller);
    return caller && PEEK(notes_find(notes, caller)->version) == PEEK(note->caller_version);
}

/* Marks the list as redefined or deleted, so that its callees stop counting it as their caller. */
static inline void note_supersede(Note *note) {
    POKE(note->version, (unsigned short)(PEEK(note->version) + 1));
}

/* Records that `caller` calls the list `name` with no cut. A note remembers only one caller. */
void notes_set_caller(Notes *notes, GLuint name, GLuint caller);
/*
 * Sets the list's height, and raises the heights of its callers as far as we know them. Returns
 * true if the list, or a caller that was raised, is deep.
 */
bool notes_set_height(Notes *notes, GLuint name, int height);

#endif
