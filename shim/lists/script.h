/*
 * The script of a display list that is cut into segments, so that we can step in between them. The
 * driver always has the whole list too, as a head that calls a tail. recorder.h defines these
 * words, and docs/architecture.md has the design.
 */
#ifndef GLACCUM_LISTS_SCRIPT_H
#define GLACCUM_LISTS_SCRIPT_H

#include "base/containers.h"
#include "driver/gl.h"

#include <stdatomic.h>
#include <stdbool.h>

/* A call that we carry out ourselves when the list runs, with the program's arguments. */
typedef struct Action {
    void (*run)(const struct Action *action);
    GLenum what;
    GLuint name;
    GLfloat value;
    Symbol call; /* the function that the program called, which goes into the driver's copy */
} Action;

/* The arguments of a glCallLists, or of a glCallList as an array of one. */
typedef struct {
    GLsizei count;
    GLenum type;
    const void *offsets;
    GLuint base; /* the list base, which is only our guess until the call runs */
    enum { BASE_UNKNOWN, BASE_LIKELY, BASE_CERTAIN } trust;
} Callees;

typedef struct {
    enum { STEP_SEGMENT, STEP_CALL, STEP_CALL_MANY, STEP_ACTION } kind;
    union {
        GLuint list;     /* a segment, or the list called */
        Callees callees; /* the step owns the array of offsets */
        Action action;
    };
} Step;

/*
 * What a list needs of us. Each value implies those before it. A list also takes on the needs of
 * the lists that it calls.
 */
typedef enum {
    NEED_NOTHING,
    NEED_REPLAY, /* the list may reach an action, so we replay it where we can */
    NEED_CUT,    /* the driver would run the list wrongly, so every nested call of it is cut */
    NEED_BUFFER, /* the list accumulates */
} Need;

/* The allowance is kept in several purses, so that geometry cannot empty them all. */
typedef enum {
    PURSE_FRAME,     /* for cuts at nested calls in a list that has cleared or accumulated */
    PURSE_DEFINED,   /* in any other list, for cuts at a glCallList of a list that exists */
    PURSE_UNDEFINED, /* likewise, at a glCallList of a list that does not exist */
    PURSE_TEXT,      /* likewise, at a glCallLists, which usually draws text */
    /* This one pays to keep an old definition until glEndList, or to keep generated names small. */
    PURSE_NAMES,
    PURSE_COUNT,
} Purse;

typedef struct Script {
    GLuint name;
    /* The tail is 0 if the first segment is hidden too. The list `name` then holds every step. */
    GLuint tail;
    _Atomic Need need;
    bool has_calls;
    int spent[PURSE_COUNT];
    atomic_int references;
    size_t count, capacity;
    Step *steps;
    UT_hash_handle hh;
    struct Script *prev, *next;
} Script;

void script_release(Script *script);
/* Creates the script if there is none, and makes sure that `more` steps can be appended. */
bool script_reserve(Script **script, GLuint name, size_t more);
/* Defines `list` in the driver as the steps from `first` on. No list may be open. */
void script_compile(const Script *script, size_t first, GLuint list);

/* Calls a list in the driver, by a way that never adds the list base to its name. */
void driver_call_list(GLuint list);
/* Defines an empty list. Mesa 22.3 can crash on a list that calls an undefined one. */
void driver_empty_list(GLuint list);

/* Returns the size of one offset in bytes, or 0 if the call is an error or does nothing. */
size_t callees_width(const Callees *callees);
GLuint callees_offset(Callees callees, GLsizei index);

static inline GLuint callees_name(const Callees *callees, GLsizei index) {
    bool is_text = callees->type == GL_UNSIGNED_BYTE;
    return callees->base +
           (is_text ? ((const GLubyte *)callees->offsets)[index] : callees_offset(*callees, index));
}

/* Returns the lists that the step calls. The count is 0 unless the step is a nested call. */
static inline Callees step_callees(const Step *step) {
    Callees one = {step->kind == STEP_CALL, GL_UNSIGNED_INT, &step->list, 0, BASE_CERTAIN};
    return step->kind == STEP_CALL_MANY ? step->callees : one;
}

#endif
