/* The table of notes on list names. recorder.h defines the words that this folder uses. */
#include "lists/notes.h"

#include <stdlib.h>

void notes_finish(Notes *notes) {
    for (size_t i = 0; i < NOTE_PAGES; i++)
        free(notes->pages[i]);
}

Note *notes_make(Notes *notes, GLuint name) {
    Note *_Atomic *slot = &notes->pages[name / NOTES_PER_PAGE % NOTE_PAGES];
    Note *page = *slot ? NULL : calloc(NOTES_PER_PAGE, sizeof *page);
    if (page && !atomic_compare_exchange_strong(slot, &(Note *){NULL}, page))
        free(page);
    return notes_find(notes, name);
}

void notes_set_caller(Notes *notes, GLuint name, GLuint caller) {
    Note *note = notes_make(notes, name);
    if (notes_has_caller(notes, note))
        return; /* keep the older caller, which is likelier to last */
    POKE(note->caller, caller);
    POKE(note->caller_version, PEEK(notes_find(notes, caller)->version));
}

bool notes_set_height(Notes *notes, GLuint name, int height) {
    for (Note *note = notes_make(notes, name);;) {
        POKE(note->height, (unsigned char)MIN(height, DEEP));
        Note *caller = notes_has_caller(notes, note) ? notes_find(notes, PEEK(note->caller)) : NULL;
        if (!caller || PEEK(caller->height) >= MIN(height + 1, DEEP))
            return height >= DEEP;
        note = caller;
        height++;
    }
}
