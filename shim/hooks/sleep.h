/*
 * What each hook does while the library is asleep (see alertness.h).
 *
 * A hook then runs its handler only if the test named in its `asleep` column, in base/symbols.h,
 * returns true. This file holds those tests. Each gets the program's arguments, and may note things
 * in our own memory. It gets no function to call, so it cannot swallow the program's call.
 */
#ifndef GLACCUM_HOOKS_SLEEP_H
#define GLACCUM_HOOKS_SLEEP_H

#include "context/registry.h"
#include "hooks/alertness.h"
#include "hooks/handlers.h"
#include "winsys/attribute_list.h"

static inline bool wake_if(bool asked) {
    if (asked)
        alertness = AWAKE;
    return asked;
}

#define PASS(...) false
#define WAKE(...) wake_if(true)
/*
 * Runs the handler without waking. It is for a handler that passes the call on as it is, awake or
 * asleep, and then only notes what the call did or, for GetProcAddress, returns our hook.
 */
#define WATCH(...) true

/* These tests wake the library if the call concerns the accumulation buffer. */

#define at_choose_visual(dpy, screen, list)                                                        \
    wake_if(attribute_list_asks_for_accum(list, VISUAL_LIST))
#define at_choose_config(dpy, screen, list, count)                                                 \
    wake_if(attribute_list_asks_for_accum(list, CONFIG_LIST))

static inline Recorder *known_recorder(void) {
    return registry_thread_context ? &registry_thread_context->recorder : NULL;
}

static inline bool at_clear(GLbitfield mask) {
    if (known_recorder())
        recorder_note_clear(known_recorder());
    return wake_if(mask & GL_ACCUM_BUFFER_BIT);
}

#define at_query(name, out)                                                                        \
    (wake_if(query_is_of_buffer(name)) || ((name) == GL_LIST_INDEX && took_precautions()))

/*
 * The first exception to the sleep rule is that a config's accumulation bits read 16, since some
 * programs choose a config by them.
 */
#define at_config_query(dpy, config, name, out) attribute_is_accum_size(name)

/*
 * The second exception is that a list may be split where it calls another, as a precaution in case
 * the inner list comes to accumulate (see lists/recorder.h). From then on the share group holds
 * hidden lists of ours, and the handlers must run to keep the program's list calls away from them.
 */

static inline bool took_precautions(void) {
    return known_recorder() && known_recorder()->shared->has_hidden;
}

#define at_list_name(...) took_precautions()
#define at_list_call(...) (known_recorder() && note_list_call(known_recorder()))

static inline bool note_list_call(Recorder *recorder) {
    if (recorder->name || took_precautions())
        return true;
    recorder_note_call(recorder);
    return false;
}

static inline bool at_new_list(GLuint list, GLenum mode) {
    if (known_recorder() && !took_precautions())
        recorder_open(known_recorder(), list, mode);
    return took_precautions();
}

static inline bool at_end_list(void) {
    if (known_recorder() && !took_precautions())
        recorder_close(known_recorder());
    return took_precautions();
}

static inline bool at_delete_lists(GLuint list, GLsizei range) {
    if (known_recorder() && !took_precautions())
        recorder_delete(known_recorder(), list, range);
    return took_precautions();
}

/* These tests only note the call in our own memory, and never let the handler run. */

static inline bool at_begin_conditional(GLuint query, GLenum mode) {
    if (registry_thread_context && !known_recorder()->name)
        registry_thread_context->condition = (Condition){query, mode};
    return false;
}

static inline bool at_end_conditional(void) {
    if (registry_thread_context)
        registry_thread_context->condition = (Condition){0};
    return false;
}

#define at_bind_texture(target, name) (context_note_binding(registry_thread_context, name), false)

static inline bool note_deleted(ObjectKind kind, GLsizei count, const GLuint *names) {
    for (GLsizei i = 0; registry_thread_context && names && i < count; i++)
        objects_avoid_name(&registry_thread_context->group->objects, kind, names[i]);
    return false;
}

#define at_delete_textures(...) note_deleted(OBJECT_TEXTURE, __VA_ARGS__)
#define at_delete_framebuffers(...) note_deleted(OBJECT_FRAMEBUFFER, __VA_ARGS__)
#define at_delete_vertex_arrays(...) note_deleted(OBJECT_VERTEX_ARRAY, __VA_ARGS__)
#define at_delete_program(name) note_deleted(OBJECT_PROGRAM, 1, &(name))

#endif
