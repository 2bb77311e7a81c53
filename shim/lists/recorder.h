/*
 * Follows one context's glNewList and glEndList, and cuts the list that is being compiled. The
 * driver cannot record our work, and no list can be read back, so we split a list wherever we may
 * have to step in when it runs. docs/architecture.md has the design.
 *
 * The whole of this folder uses these words:
 *
 *   open list    The list that the program is compiling.
 *   action       A call that we must carry out ourselves when its list runs, such as glAccum.
 *   nested call  A glCallList or glCallLists in a list. The lists that it calls are its callees.
 *   cut          To end the list that the driver is compiling, and open another in its place. A
 *                list is cut at each action, and at some nested calls.
 *   segment      One of the driver's lists that the cuts divide the program's list into.
 *   hidden list  A list that we make for our own use, and conceal from the program.
 *   head         The first segment, if it bears the program's name for the list, as it usually
 *                does. All other segments are hidden lists.
 *   step         A segment, or the action or nested call at which a cut was made.
 *   script       Our record of a cut list, which holds its steps in order.
 *   tail         A hidden list that holds all the steps after the head. The head ends by calling
 *                it, so the driver can run the whole list without us.
 *   replay       To run a list by going through its script ourselves.
 *   precaution   A cut at a nested call whose callee does not accumulate, in case the program later
 *                defines the callee so that it does.
 *   allowance    The limit on a share group's precautions, which cost time and memory. It is
 *                divided into purses, one for each kind of cut.
 *   frame        A list that clears or accumulates, and so probably draws a whole image. Any other
 *                list is taken for geometry, and gets fewer precautions.
 *   note         The few facts that we keep for every list name, whether or not the list is cut.
 *   height       The levels of nesting that the driver needs to run a list. An uncut list that
 *                calls no other has a height of 1.
 */
#ifndef GLACCUM_LISTS_RECORDER_H
#define GLACCUM_LISTS_RECORDER_H

#include "lists/shared_lists.h"

/*
 * The allowance, counted in cuts. A purse holds PURSE_SIZE, and one list may take LIST_SHARE
 * precautions. Frames have the two larger figures. If every list had those, geometry with a
 * thousand nested calls would take over twice the time and memory that the driver alone needs. A
 * list's first cut costs FIRST_COST instead of 1, since it also makes a tail and a script.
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
    GLuint name; /* the program's name for the open list; 0 when there is none */
    GLenum mode;
    GLuint segment;    /* the list that is open in the driver, or will be after a pause */
    GLuint spare_tail; /* an empty hidden list, to become the tail at the first cut */
    Script *script;    /* NULL until the first cut */
    int height;        /* the greatest height among the callees of the uncut nested calls */
    int precautions;   /* how many of the open list's cuts the allowance has paid for */
    bool is_frame;     /* the open list has cleared or accumulated, which geometry does not */
    bool in_condition; /* the open list has begun a conditional render, and not ended it */
    bool keeps_old;    /* a cut would replace the old definition, which the list may still call */
    bool was_list;     /* what glIsList said of `name` before the first cut defined it */
    bool has_vertices; /* the open list has a glBegin or a glEnd */
    bool in_primitive; /* a glBegin, executed or only recorded, has had no glEnd yet */
    bool base_is_set;  /* the open list has called glListBase since its last nested call */
    GLuint base;       /* the argument of the latest glListBase, executed or only recorded */
    unsigned uncut;    /* counts the nested calls for which no precaution was wanted */
    GLuint serial;     /* counts the lists opened */
    /* A cache of callees that need no more thought in the open list: see nested_calls.h. */
    GLuint64 settled[SETTLED_SLOTS];
} Recorder;

/* Whether the driver is executing a primitive, from glBegin to glEnd, and so refuses most calls. */
static inline bool recorder_is_drawing(const Recorder *recorder) {
    return recorder->in_primitive && !(recorder->name && recorder->mode == GL_COMPILE);
}

static inline bool recorder_is_in_hidden_segment(const Recorder *recorder) {
    return recorder->name && recorder->segment != recorder->name && !recorder_is_drawing(recorder);
}

/*
 * Call this at each glCallList and glCallLists. Once some list has an unpaired glBegin or glEnd,
 * the callee may end the current primitive, and the safer guess is that it does.
 */
static inline void recorder_note_call(Recorder *recorder) {
    if (recorder->in_primitive && recorder->shared->has_unbalanced)
        recorder->in_primitive = false;
}

/* Whether the open list may take another precaution. One list must not use up the allowance. */
static inline bool recorder_has_share(const Recorder *recorder) {
    return recorder->precautions < (recorder->is_frame ? FRAME_SHARE : LIST_SHARE);
}

static inline void recorder_note_clear(Recorder *recorder) {
    recorder->is_frame = true;
}

void recorder_finish(Recorder *recorder);

/*
 * The next three functions record the program's glNewList, glEndList and glDeleteLists, and leave
 * it to the caller to pass that call on. They make no GL call of their own until the share group
 * has hidden lists. recorder_open returns false if the program's call is an error.
 */
bool recorder_open(Recorder *recorder, GLuint name, GLenum mode);
/* Returns false if a list has come to accumulate while another list calls it with no cut. */
bool recorder_close(Recorder *recorder);
/* Returns the name from which the caller is to delete the rest of the range. */
GLuint recorder_delete(Recorder *recorder, GLuint first, GLsizei range);

void recorder_new_list(Recorder *recorder, GLuint name, GLenum mode);
void recorder_end_primitive(Recorder *recorder);
/* Stands in for glGenLists. It must not be called while recorder_is_drawing is true. */
GLuint recorder_generate(Recorder *recorder, GLsizei range);
GLboolean recorder_is_list(Recorder *recorder, GLuint name);

/* Pays for a precaution from that purse. Returns false if no precaution may be made here. */
bool recorder_afford(Recorder *recorder, Purse purse);
/*
 * These two record the step or the action in the open list, run it, or do both, as GL would with a
 * command. They return false if the caller is to pass the program's call to the driver instead.
 */
bool recorder_take_step(Recorder *recorder, Step step);
bool recorder_perform(Recorder *recorder, Action action);

/*
 * Pausing cuts the open list, if there is one. Until the recorder resumes, the driver has no list
 * open, so GL calls take effect at once. Resume only if recorder_pause has returned true.
 */
bool recorder_pause(Recorder *recorder);
void recorder_resume(Recorder *recorder);

#endif
