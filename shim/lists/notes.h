/*
 * The little that we remember of every list name. It is on the path of each list call, so it takes
 * no lock, and names a million apart share a note: what must be exact is checked elsewhere.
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
    atomic_ushort caller_version; /* the definition of it that does */
    atomic_ushort version;        /* counts definitions and deletions */
    atomic_ushort replayed;       /* how many scripts of this note we run ourselves */
    atomic_uchar height;          /* the levels that the driver needs for it; 0 if undefined */
    atomic_uchar use;             /* of the one hidden name that has this note */
} Note;

/* The height from which we run a list. GL promises 64 levels, and a cut list takes up to three. */
enum { DEEP = 30 };
enum { NOTES_PER_PAGE = 128, NOTE_PAGES = 8191 /* a prime */ };

typedef struct {
    Note *_Atomic pages[NOTE_PAGES];
    Note blank; /* stands in for those that have no page */
} Notes;

void notes_finish(Notes *notes);
/* For a note that is to be written. */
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

/* The list's definition ends, and with it the calls that it made. */
static inline void note_supersede(Note *note) {
    POKE(note->version, (unsigned short)(PEEK(note->version) + 1));
}

void notes_set_caller(Notes *notes, GLuint name, GLuint caller);
/* Raises its callers too, as far as we know them. True if one has become deep. */
bool notes_set_height(Notes *notes, GLuint name, int height);

#endif
