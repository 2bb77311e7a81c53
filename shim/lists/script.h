/*
 * Display lists that hold, or may come to reach, calls that the driver cannot record.
 *
 * Such a list is cut into segments at each of those calls and at each nested list, since that one
 * may be given such calls later. Its script says how to run the pieces in order. The first segment
 * has the list's own name and ends by calling a hidden continuation, which calls all the rest: so
 * the driver runs the whole list alone, until the script is interpreted and the continuation empty.
 */
#ifndef GLACCUM_LISTS_SCRIPT_H
#define GLACCUM_LISTS_SCRIPT_H

#include "base/symbols.h"

#include <stdatomic.h>
#include <stdbool.h>

/* A call of ours, to be made when the list runs. */
typedef struct Action {
    void (*run)(const struct Action *action);
    GLenum what;
    GLuint name;
    GLfloat value;
} Action;

typedef enum { STEP_SEGMENT, STEP_CALL, STEP_CALL_MANY, STEP_ACTION } StepKind;

typedef struct Step {
    StepKind kind;
    GLuint list; /* a segment, or the list called */
    union {
        struct { /* among the calls of that list */
            struct Script *caller;
            struct Step *prev, *next;
        };
        struct {
            GLsizei count;
            GLuint *offsets; /* from the list base at the time */
        };
        Action action;
    };
} Step;

typedef struct Script {
    GLuint name;
    GLuint continuation;
    int depth;          /* of nested scripts */
    bool calls_blindly; /* has a STEP_CALL_MANY */
    bool interpreted;
    atomic_int references;
    size_t count, capacity;
    Step *steps;
    struct Script *next;
} Script;

Script *script_create(GLuint name);
void script_release(Script *script);

/* Makes sure that `more` calls of script_append will succeed. */
bool script_reserve(Script *script, size_t more);
void script_append(Script *script, Step step);
/* Takes over `offsets`. */
void script_append_calls(Script *script, GLsizei count, GLuint *offsets);

/* For calls of our own making. */
void driver_call_list(GLuint list);
/* Mesa can crash on a list that calls an undefined one, so ours are empty instead. */
void driver_empty_list(GLuint list);

/* Element `index` of a glCallLists array. */
GLuint list_offset(GLenum type, const void *lists, GLsizei index);
bool list_array_is_valid(GLsizei count, GLenum type, const void *lists);

#endif
