/* The calls that make, run and delete display lists. lists/recorder.h explains the method. */
#include "base/log.h"
#include "context/operations.h"
#include "context/registry.h"
#include "hooks/handlers.h"
#include "lists/nested_calls.h"

static Recorder *current_recorder(void) {
    Context *context = registry_current();
    return context ? &context->recorder : NULL;
}

/* The current recorder, but NULL between glBegin and glEnd, where the driver is to refuse calls. */
static Recorder *idle_recorder(void) {
    Recorder *recorder = current_recorder();
    return recorder && !recorder_is_drawing(recorder) ? recorder : NULL;
}

void on_begin(glBegin_fn next, GLenum mode) {
    if (registry_thread_context)
        registry_thread_context->recorder.in_primitive = true;
    next(mode);
}

void on_end(glEnd_fn next) {
    if (registry_thread_context)
        recorder_end_primitive(&registry_thread_context->recorder);
    next();
}

void on_new_list(glNewList_fn next, GLuint list, GLenum mode) {
    Recorder *recorder = current_recorder();
    if (recorder)
        recorder_new_list(recorder, list, mode);
    else
        next(list, mode);
}

void on_end_list(glEndList_fn next) {
    Context *context = registry_current();
    Cause cause;
    next();
    if (context && !recorder_close(&context->recorder) &&
        operations_provider(context, &cause) == PROVIDER_US)
        WARN_ONCE("a display list was given accumulation calls after another list that calls it "
                  "was compiled, and they will have no effect through that list: compile the inner "
                  "list first, or compile the outer one again");
}

__attribute__((noinline)) static void call_list(glCallList_fn next, GLuint list) {
    Recorder *recorder = current_recorder();
    bool taken = recorder && (recorder->name || shared_lists_may_need(recorder->shared, list)) &&
                 nested_call_list(recorder, list);
    if (recorder)
        recorder_note_call(recorder);
    if (!taken)
        next(list);
}

/*
 * A scene may call a list for every object, so the usual case must be fast. All the other cases are
 * in call_list, which is not inlined, so that this function needs not even a stack frame.
 */
void on_call_list(glCallList_fn next, GLuint list) {
    Context *context = registry_thread_context;
    Recorder *recorder = context ? &context->recorder : NULL;
    if (recorder && (context->adopted || recorder->in_primitive ||
                     (recorder->name ? !nested_call_is_routine(recorder, list)
                                     : shared_lists_may_need(recorder->shared, list))))
        call_list(next, list);
    else
        next(list);
}

void on_call_lists(glCallLists_fn next, GLsizei count, GLenum type, const void *lists) {
    Recorder *recorder = current_recorder();
    bool taken = recorder && (recorder->name || PEEK(recorder->shared->replayed)) &&
                 nested_call_lists(recorder, count, type, lists);
    if (recorder)
        recorder_note_call(recorder);
    if (!taken)
        next(count, type, lists);
}

void on_list_base(glListBase_fn next, GLuint base) {
    if (registry_thread_context) {
        registry_thread_context->recorder.base = base;
        registry_thread_context->recorder.base_is_set = true;
    }
    next(base);
}

GLuint on_gen_lists(glGenLists_fn next, GLsizei range) {
    Recorder *recorder = idle_recorder();
    return recorder ? recorder_generate(recorder, range) : next(range);
}

void on_delete_lists(glDeleteLists_fn next, GLuint list, GLsizei range) {
    Recorder *recorder = current_recorder();
    GLuint rest = recorder ? recorder_delete(recorder, list, range) : list;
    next(rest, range - (GLsizei)(rest - list));
}

GLboolean on_is_list(glIsList_fn next, GLuint list) {
    Recorder *recorder = idle_recorder();
    return recorder ? recorder_is_list(recorder, list) : next(list);
}

void on_use_x_font(glXUseXFont_fn next, Font font, int first, int count, int list) {
    next(font, first, count, list);
    const Recorder *recorder = idle_recorder();
    for (int i = 0; recorder && !recorder->name && i < count; i++)
        shared_lists_define(recorder->shared, (GLuint)list + (GLuint)i, 1, NULL);
}
