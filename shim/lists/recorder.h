/* One context's side of glNewList and glEndList: cuts the open list into segments. */
#ifndef GLACCUM_LISTS_RECORDER_H
#define GLACCUM_LISTS_RECORDER_H

#include "lists/shared_lists.h"

typedef struct {
    SharedLists *shared;
    GLuint name; /* as the program knows the open list; 0 when there is none */
    GLenum mode;
    GLuint segment;      /* the list that is open in the driver */
    GLuint next_segment; /* while paused */
    GLuint continuation; /* an empty list, ready for the first cut */
    Script *script;      /* NULL until the first cut */
    bool in_primitive;   /* after a glBegin, be it only a recorded one */
} Recorder;

/* Between a glBegin and a glEnd that are executed: the driver refuses most calls. */
static inline bool recorder_is_drawing(const Recorder *recorder) {
    return recorder->in_primitive && !(recorder->name && recorder->mode == GL_COMPILE);
}

/* After a list has run. It may have held the glEnd, and that is the safer guess. */
static inline void recorder_note_call(Recorder *recorder) {
    if (recorder->in_primitive && recorder->shared->has_unbalanced)
        recorder->in_primitive = false;
}

void recorder_finish(Recorder *recorder);

void recorder_new_list(Recorder *recorder, GLuint name, GLenum mode);
void recorder_end_list(Recorder *recorder);

void recorder_end_primitive(Recorder *recorder);
GLuint recorder_generate(Recorder *recorder, GLsizei range);

/* Each records, runs, or does both, as GL would. */
void recorder_call_list(Recorder *recorder, GLuint name);
void recorder_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists);
/* False where the call is the driver's to record: between glBegin and glEnd it is an error. */
bool recorder_perform(Recorder *recorder, Action action);

/* Between these no list is open, so GL calls take effect at once. Resume only after success. */
bool recorder_pause(Recorder *recorder);
void recorder_resume(Recorder *recorder);

#endif
