/* The calls that make, run and delete display lists. */
#include "context/registry.h"
#include "hooks/handlers.h"

static Recorder *current_recorder(void) {
    Context *context = registry_current();
    return context ? &context->recorder : NULL;
}

/* NULL also between glBegin and glEnd, where the driver is to refuse the call. */
static SharedLists *current_lists(void) {
    const Recorder *recorder = current_recorder();
    return recorder && !recorder_is_drawing(recorder) ? recorder->shared : NULL;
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
    Recorder *recorder = current_recorder();
    if (recorder)
        recorder_end_list(recorder);
    else
        next();
}

void on_call_list(glCallList_fn next, GLuint list) {
    Recorder *recorder = current_recorder();
    if (recorder &&
        (recorder->name || !shared_lists_is_plain(recorder->shared) || list >= FIRST_HIDDEN_LIST))
        recorder_call_list(recorder, list);
    else
        next(list);
    if (recorder)
        recorder_note_call(recorder);
}

void on_call_lists(glCallLists_fn next, GLsizei count, GLenum type, const void *lists) {
    Recorder *recorder = current_recorder();
    if (recorder && (recorder->name || !shared_lists_is_plain(recorder->shared)))
        recorder_call_lists(recorder, count, type, lists);
    else
        next(count, type, lists);
    if (recorder)
        recorder_note_call(recorder);
}

GLuint on_gen_lists(glGenLists_fn next, GLsizei range) {
    Recorder *recorder = current_recorder();
    return recorder ? recorder_generate(recorder, range) : next(range);
}

void on_delete_lists(glDeleteLists_fn next, GLuint list, GLsizei range) {
    SharedLists *shared = current_lists();
    if (shared && range > 0)
        shared_lists_delete(shared, list, range);
    else
        next(list, range);
}

GLboolean on_is_list(glIsList_fn next, GLuint list) {
    SharedLists *shared = current_lists();
    return shared ? shared_lists_is_list(shared, list) : next(list);
}

void on_use_x_font(glXUseXFont_fn next, Font font, int first, int count, int list) {
    next(font, first, count, list);
    SharedLists *shared = current_lists();
    if (shared && count > 0)
        shared_lists_note_plain(shared, (GLuint)list, count);
}
