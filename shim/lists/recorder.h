/* One context's side of glNewList and glEndList: cuts the open list into segments. */
#ifndef GLACCUM_LISTS_RECORDER_H
#define GLACCUM_LISTS_RECORDER_H

#include "lists/shared_lists.h"

/*
 * The allowance, in cuts; a list's first also makes a tail and a script. Were the frames' figures
 * for every list, a thousand calls of geometry would take over twice the driver's time and memory.
 */
enum {
    PURSE_SIZE = 32,
    LIST_SHARE = 24,
    FRAME_PURSE_SIZE = 256,
    FRAME_SHARE = 192,
    FIRST_COST = 4
};

enum { SETTLED_SLOTS = 512 };

typedef struct {
    SharedLists *shared;
    GLuint name; /* as the program knows the open list; 0 when there is none */
    GLenum mode;
    GLuint segment;    /* the list that is open in the driver, or will be after a pause */
    GLuint spare_tail; /* an empty list, ready for the first cut */
    Script *script;    /* NULL until the first cut */
    int height;        /* the greatest of the lists called with no cut */
    int precautions;   /* cuts made in case an inner list changes */
    bool is_frame;     /* it has cleared or accumulated, which geometry does not */
    bool in_condition; /* it has begun a conditional render, and not ended it */
    bool keeps_old;    /* a cut would end a definition that the list may still call */
    bool was_list;     /* what glIsList said before the first cut */
    bool has_vertices; /* the open list has a glBegin or a glEnd */
    bool in_primitive; /* after a glBegin, be it only a recorded one */
    bool base_is_set;  /* by the open list, since its last nested call */
    GLuint base;       /* the latest, be it only a recorded one */
    unsigned uncut;    /* nested calls that asked for no precaution */
    GLuint serial;     /* counts the lists opened */
    GLuint64 settled[SETTLED_SLOTS]; /* the serial and the name of those seen lately */
} Recorder;

/* Between a glBegin and a glEnd that are executed: the driver refuses most calls. */
static inline bool recorder_is_drawing(const Recorder *recorder) {
    return recorder->in_primitive && !(recorder->name && recorder->mode == GL_COMPILE);
}

static inline bool recorder_is_in_hidden_segment(const Recorder *recorder) {
    return recorder->name && recorder->segment != recorder->name && !recorder_is_drawing(recorder);
}

/* With each list call. The list may hold the glEnd, and that is the safer guess. */
static inline void recorder_note_call(Recorder *recorder) {
    if (recorder->in_primitive && recorder->shared->has_unbalanced)
        recorder->in_primitive = false;
}

/* Whether the open list may take another precaution, so that one list does not take them all. */
static inline bool recorder_has_share(const Recorder *recorder) {
    return recorder->precautions < (recorder->is_frame ? FRAME_SHARE : LIST_SHARE);
}

static inline void recorder_note_clear(Recorder *recorder) {
    recorder->is_frame = true;
}

void recorder_finish(Recorder *recorder);

/* These three only note the program's call. They call no GL until the group has hidden lists. */
bool recorder_open(Recorder *recorder, GLuint name, GLenum mode);
/* False if some list now accumulates that another calls with no cut. */
bool recorder_close(Recorder *recorder);
/* Gives the first name of the range that is still to be deleted. */
GLuint recorder_delete(Recorder *recorder, GLuint first, GLsizei range);

void recorder_new_list(Recorder *recorder, GLuint name, GLenum mode);
void recorder_end_primitive(Recorder *recorder);
/* Not while drawing. */
GLuint recorder_generate(Recorder *recorder, GLsizei range);
GLboolean recorder_is_list(Recorder *recorder, GLuint name);

/* Pays for a cut that is only a precaution. False where none may be made. */
bool recorder_afford(Recorder *recorder, Purse purse);
/* Each records, runs, or does both, as GL would. False where that is the driver's to do. */
bool recorder_take_step(Recorder *recorder, Step step);
bool recorder_perform(Recorder *recorder, Action action);

/* Between these no list is open, so GL calls take effect at once. Resume only after success. */
bool recorder_pause(Recorder *recorder);
void recorder_resume(Recorder *recorder);

#endif
