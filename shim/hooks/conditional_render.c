/*
 * The calls that begin and end a conditional render. GL has no query for one, and it makes glAccum
 * and glClear do nothing if its condition fails, so we keep our own record. In a display list
 * they become actions of ours, so that the record changes when the list runs.
 */
#include "context/registry.h"
#include "hooks/handlers.h"
#include "loader/real.h"

static void run_begin(const Action *action) {
    REAL(glBeginConditionalRender)(action->name, action->what);
    registry_thread_context->condition = (Condition){action->name, action->what};
}

static void run_end(const Action *action) {
    (void)action;
    REAL(glEndConditionalRender)();
    registry_thread_context->condition = (Condition){0};
}

/* True if an open list has taken the action. If not, the call takes effect now, and is noted. */
static bool record(Action action) {
    Context *context = registry_current();
    bool is_recorded =
        context && context->recorder.name && recorder_perform(&context->recorder, action);
    if (context && !is_recorded)
        context->condition = (Condition){action.name, action.what};
    return is_recorded;
}

void on_begin_conditional(glBeginConditionalRender_fn next, GLuint query, GLenum mode) {
    if (!record((Action){run_begin, mode, query, .call = SYMBOL_glBeginConditionalRender}))
        next(query, mode);
}

void on_end_conditional(glEndConditionalRender_fn next) {
    if (!record((Action){run_end, .call = SYMBOL_glEndConditionalRender}))
        next();
}
