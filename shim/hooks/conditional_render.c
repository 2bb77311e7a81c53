/*
 * The calls that begin and end a conditional render. If its condition fails, glAccum and glClear
 * must do nothing. GL has no query for whether one is under way, so we keep our own record. In a
 * display list we record these calls as actions, which we carry out ourselves when the list runs,
 * so that our record changes at that time.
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

/*
 * Returns true if the action has gone into the list that is being compiled. Otherwise this updates
 * our record at once, and the caller is to pass the call on.
 */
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
