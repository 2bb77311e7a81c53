#include "lists/recorder.h"

#include "base/log.h"
#include "base/real.h"
#include "lists/replay.h"

#include <stdlib.h>

/* The segment that a cut ends, the step that caused it, and the list's last segment. */
enum { STEPS_PER_CUT = 3 };

void recorder_finish(Recorder *recorder) {
    script_release(recorder->script);
    shared_lists_return_hidden(recorder->shared, recorder->continuation);
}

static bool out_of_memory(void) {
    WARN_ONCE("out of memory: a display list may lose its accumulation calls");
    return false;
}

static bool make_room(Recorder *recorder) {
    if (!recorder->script)
        recorder->script = script_create(recorder->name);
    return (recorder->script && script_reserve(recorder->script, STEPS_PER_CUT)) || out_of_memory();
}

static void drop_script(Recorder *recorder) {
    script_release(recorder->script);
    recorder->script = NULL;
}

void recorder_new_list(Recorder *recorder, GLuint name, GLenum mode) {
    if (recorder->name || !name || (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE)) {
        REAL(glNewList)(name, mode); /* an error */
        return;
    }
    if (!recorder->continuation &&
        (recorder->continuation = shared_lists_take_hidden(recorder->shared)))
        driver_empty_list(recorder->continuation);
    recorder->name = name;
    recorder->mode = mode;
    recorder->segment = name;
    /* A list cannot be moved, so one that wants a name of ours gets another in its place. */
    if (shared_lists_is_hidden(recorder->shared, name))
        recorder->segment = make_room(recorder) ? shared_lists_take_hidden(recorder->shared) : 0;

    GLint open = 0;
    REAL(glNewList)(recorder->segment, mode);
    REAL(glGetIntegerv)(GL_LIST_INDEX, &open);
    if (open) {
        recorder->in_primitive = false;
    } else {
        recorder->name = 0;
        drop_script(recorder);
    }
}

static void end_segment(Recorder *recorder) {
    REAL(glEndList)();
    script_append(recorder->script, (Step){.kind = STEP_SEGMENT, .list = recorder->segment});
}

static bool is_cut(const Recorder *recorder) {
    return recorder->script && recorder->script->count;
}

void recorder_end_list(Recorder *recorder) {
    if (!recorder->name || recorder_is_drawing(recorder)) {
        REAL(glEndList)(); /* an error */
        return;
    }
    if (is_cut(recorder) || recorder->segment != recorder->name) {
        end_segment(recorder);
        shared_lists_install(recorder->shared, recorder->script);
        recorder->script = NULL;
    } else {
        REAL(glEndList)();
        shared_lists_note_plain(recorder->shared, recorder->name, 1);
        drop_script(recorder);
    }
    if (recorder->in_primitive)
        recorder->shared->has_unbalanced = true;
    recorder->in_primitive = false;
    recorder->name = 0;
}

void recorder_end_primitive(Recorder *recorder) {
    if (recorder->name && !recorder->in_primitive)
        recorder->shared->has_unbalanced = true;
    recorder->in_primitive = false;
}

bool recorder_pause(Recorder *recorder) {
    if (!recorder->name)
        return true;
    if (recorder_is_drawing(recorder) || !make_room(recorder))
        return false;
    Script *script = recorder->script;
    if (!script->continuation) {
        script->continuation = recorder->continuation;
        recorder->continuation = 0;
    }
    recorder->next_segment = shared_lists_take_hidden(recorder->shared);
    if (!script->continuation || !recorder->next_segment)
        return out_of_memory();
    if (!is_cut(recorder))
        driver_call_list(script->continuation);
    end_segment(recorder);
    return true;
}

void recorder_resume(Recorder *recorder) {
    if (!recorder->name)
        return;
    recorder->segment = recorder->next_segment;
    REAL(glNewList)(recorder->segment, recorder->mode);
}

/* True when the step is to run now; the caller then runs it, and in any case resumes. */
static bool record(Recorder *recorder, Step step) {
    if (recorder->name)
        script_append(recorder->script, step);
    return !recorder->name || recorder->mode == GL_COMPILE_AND_EXECUTE;
}

bool recorder_perform(Recorder *recorder, Action action) {
    if ((recorder->name && recorder->in_primitive) || !recorder_pause(recorder))
        return false;
    if (record(recorder, (Step){.kind = STEP_ACTION, .action = action}))
        action.run(&action);
    recorder_resume(recorder);
    return true;
}

/*
 * Whether to leave the open list uncut where we have the choice. A list that runs inside a
 * primitive can hold none of our calls, and while executing, a cut there would be an error.
 */
static bool avoids_cut(const Recorder *recorder) {
    return recorder->name && (recorder->in_primitive ||
                              (recorder->mode != GL_COMPILE && recorder->shared->has_unbalanced));
}

GLuint recorder_generate(Recorder *recorder, GLsizei range) {
    if (range <= 0 || recorder_is_drawing(recorder) || avoids_cut(recorder) ||
        !recorder_pause(recorder))
        return REAL(glGenLists)(range);
    GLuint first = shared_lists_generate(recorder->shared, range);
    recorder_resume(recorder);
    return first;
}

static Replay replay_of(const Recorder *recorder) {
    return (Replay){recorder->shared, recorder->in_primitive, 0};
}

void recorder_call_list(Recorder *recorder, GLuint name) {
    /* A cut would replace the old definition, which this call is meant to run. */
    bool calls_itself = name == recorder->name && !is_cut(recorder);
    bool driver_can = avoids_cut(recorder) && !shared_lists_is_interpreted(recorder->shared, name);
    if (!name || calls_itself || driver_can || !recorder_pause(recorder)) {
        REAL(glCallList)(name);
        return;
    }
    if (record(recorder, (Step){.kind = STEP_CALL, .list = name}))
        replay_list(replay_of(recorder), name);
    recorder_resume(recorder);
}

void recorder_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists) {
    bool driver_can =
        recorder->in_primitive || (avoids_cut(recorder) && shared_lists_is_plain(recorder->shared));
    bool ours = list_array_is_valid(count, type, lists) && !driver_can;
    if (ours && !recorder->name) {
        replay_lists(replay_of(recorder), count, type, lists);
        return;
    }
    GLuint *offsets = ours ? calloc((size_t)count, sizeof *offsets) : NULL;
    if (!offsets || !recorder_pause(recorder)) {
        free(offsets);
        REAL(glCallLists)(count, type, lists);
        return;
    }
    for (GLsizei i = 0; i < count; i++)
        offsets[i] = list_offset(type, lists, i);
    script_append_calls(recorder->script, count, offsets);
    if (recorder->mode == GL_COMPILE_AND_EXECUTE)
        replay_lists(replay_of(recorder), count, type, lists);
    recorder_resume(recorder);
}
