#include "lists/replay.h"

#include "base/real.h"

/* GL_MAX_LIST_NESTING: it bounds the recursion below. */
enum { MAX_NESTING = 64 };

void replay_list(Replay replay, GLuint name) { /* NOLINT(misc-no-recursion) */
    if (replay.depth++ == MAX_NESTING)
        return;
    Script *script = shared_lists_find_interpreted(replay.shared, name);
    if (!script) {
        if (!shared_lists_is_hidden(replay.shared, name))
            driver_call_list(name);
        return;
    }
    for (size_t i = 0; i < script->count; i++) {
        const Step *step = &script->steps[i];
        if (step->kind == STEP_SEGMENT)
            driver_call_list(step->list);
        else if (step->kind == STEP_ACTION)
            step->action.run(&step->action);
        else if (step->kind == STEP_CALL_MANY)
            replay_lists(replay, step->count, GL_UNSIGNED_INT, step->offsets);
        else
            replay_list(replay, step->list);
    }
    script_release(script);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
void replay_lists(Replay replay, GLsizei count, GLenum type, const void *lists) {
    if (replay.depth == MAX_NESTING)
        return;
    GLint base = 0;
    bool any_interpreted = false;
    if (!shared_lists_is_plain(replay.shared) && !replay.in_primitive) {
        REAL(glGetIntegerv)(GL_LIST_BASE, &base);
        for (GLsizei i = 0; i < count && !any_interpreted; i++)
            any_interpreted = shared_lists_is_interpreted(
                replay.shared, (GLuint)base + list_offset(type, lists, i));
    }
    if (!any_interpreted) {
        REAL(glCallLists)(count, type, lists);
        return;
    }
    for (GLsizei i = 0; i < count; i++) {
        GLuint name = (GLuint)base + list_offset(type, lists, i);
        if (name)
            replay_list(replay, name);
    }
}
