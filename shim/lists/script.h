/*
 * A display list that is cut into segments, so that we can step in between them. The driver always
 * has the whole list too: its first segment bears its name, and ends by calling a hidden list, the
 * tail, which holds the other steps. docs/architecture.md has the design.
 */
#ifndef GLACCUM_LISTS_SCRIPT_H
#define GLACCUM_LISTS_SCRIPT_H

#include "base/containers.h"
#include "driver/gl.h"

#include <stdatomic.h>
#include <stdbool.h>

/* A call of ours, to be made when the list runs. */
typedef struct Action {
    void (*run)(const struct Action *action);
    GLenum what;
    GLuint name;
    GLfloat value;
    Symbol call; /* what the program called, for when the driver runs the list */
} Action;

/* The arguments of a glCallLists, or of a glCallList as an array of one. */
typedef struct {
    GLsizei count;
    GLenum type;
    const void *offsets;
    GLuint base; /* our guess, until the call runs */
    enum { BASE_UNKNOWN, BASE_LIKELY, BASE_CERTAIN } trust;
} Callees;

typedef struct {
    enum { STEP_SEGMENT, STEP_CALL, STEP_CALL_MANY, STEP_ACTION } kind;
    union {
        GLuint list;     /* a segment, or the list called */
        Callees callees; /* owns its offsets */
        Action action;
    };
} Step;

/* What a list needs of us. Each implies those before it, and passes on to the list's callers. */
typedef enum {
    NEED_NOTHING,
    NEED_REPLAY, /* it may reach an action, so we run it where we can */
    NEED_CUT,    /* the driver would run it wrongly, so every call of it is cut */
    NEED_BUFFER, /* it accumulates */
} Need;

/* The allowance is kept in several purses, so that geometry cannot empty them all. */
typedef enum {
    PURSE_FRAME,     /* cuts at calls in a list that has cleared or accumulated */
    PURSE_DEFINED,   /* at other calls of lists that exist */
    PURSE_UNDEFINED, /* at other calls of lists that do not */
    PURSE_TEXT,      /* at other glCallLists */
    PURSE_NAMES,     /* to keep an old definition until glEndList, or generated names small */
    PURSE_COUNT,
} Purse;

typedef struct Script {
    GLuint name;
    GLuint tail; /* 0 if the first segment is hidden too; `name` then holds all the steps */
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

void driver_call_list(GLuint list);
/* Mesa 22.3 can crash on a list that calls an undefined one, so ours are empty instead. */
void driver_empty_list(GLuint list);

/* The bytes of one offset, or 0 for a call that is an error or does nothing. */
size_t callees_width(const Callees *callees);
GLuint callees_offset(Callees callees, GLsizei index);

static inline GLuint callees_name(const Callees *callees, GLsizei index) {
    bool is_text = callees->type == GL_UNSIGNED_BYTE;
    return callees->base +
           (is_text ? ((const GLubyte *)callees->offsets)[index] : callees_offset(*callees, index));
}

/* None for a step that is no call. */
static inline Callees step_callees(const Step *step) {
    Callees one = {step->kind == STEP_CALL, GL_UNSIGNED_INT, &step->list, 0, BASE_CERTAIN};
    return step->kind == STEP_CALL_MANY ? step->callees : one;
}

#endif
