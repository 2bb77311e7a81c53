/* The calls that act on the accumulation buffer, directly or from a display list. */
#include "context/operations.h"
#include "context/registry.h"
#include "hooks/handlers.h"
#include "loader/real.h"

/*
 * Whether the driver is compiling a list whose glNewList we did not see. That can happen in an
 * adopted context, which was made current by a call that passed us by. We know nothing of such a
 * list, and our own drawing must not be compiled into it.
 */
static bool is_recording_unseen(Context *context) {
    const Gl *gl = context->adopted ? context_gl(context) : NULL;
    return gl && gl->can.legacy_state && !context->recorder.name && gl_integer(gl, GL_LIST_INDEX);
}

/* Runs the action, records it in the open list, or both. False leaves the call to the driver. */
static bool perform(Action action) {
    Context *context = registry_current_or_adopted();
    return context && !is_recording_unseen(context) && recorder_perform(&context->recorder, action);
}

static void run_accum(const Action *action) {
    if (!operations_accum(registry_thread_context, action->what, action->value))
        REAL(glAccum)(action->what, action->value);
}

void on_accum(glAccum_fn next, GLenum op, GLfloat value) {
    if (perform((Action){run_accum, .what = op, .value = value, .call = SYMBOL_glAccum}))
        return;
    const Context *context = registry_thread_context;
    /* A context that we do not know may be OSMesa's, which has its own accumulation buffer. */
    if (!context && !REAL(glGetString)(GL_VERSION))
        refusal_log(SKIPPED_NO_CONTEXT);
    else if (context)
        refusal_log(context->recorder.name ? REFUSED_IN_PRIMITIVE : SKIPPED_UNSEEN_LIST);
    next(op, value);
}

static void run_clear(const Action *action) {
    if (!operations_clear(registry_thread_context, action->what))
        REAL(glClear)(action->what);
}

void on_clear(glClear_fn next, GLbitfield mask) {
    if (registry_thread_context)
        recorder_note_clear(&registry_thread_context->recorder);
    if (!(mask & GL_ACCUM_BUFFER_BIT) ||
        !perform((Action){run_clear, .what = mask, .call = SYMBOL_glClear}))
        next(mask);
}

static void run_clear_value(const Action *action) {
    registry_thread_context->clear_value.channel[action->what] = value_within(action->value, 1);
}

/*
 * A compatibility context keeps the clear value even if it has no accumulation buffer, and handles
 * it in display lists and glPushAttrib. So we keep the value only for other contexts.
 */
void on_clear_accum(glClearAccum_fn next, GLfloat r, GLfloat g, GLfloat b, GLfloat a) {
    Context *context = registry_current_or_adopted();
    const Gl *gl = context ? context_capable_gl(context) : NULL;
    if (context && (r != 0 || g != 0 || b != 0 || a != 0))
        context_note_use(context);
    if (!gl || gl->can.legacy_state) {
        next(r, g, b, a);
        return;
    }
    const GLfloat color[] = {r, g, b, a};
    for (GLenum i = 0; i < 4; i++)
        recorder_perform(&context->recorder, (Action){run_clear_value, .what = i, .value = color[i],
                                                      .call = SYMBOL_glClearAccum});
}
