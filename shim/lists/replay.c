/* Replays scripts, step by step. recorder.h defines the words that this folder uses. */
#include "lists/replay.h"

#include "loader/real.h"

/* NOLINTBEGIN(misc-no-recursion): GL_MAX_LIST_NESTING bounds it */
enum { MAX_NESTING = 64 };

static void replay_list(Replay replay, GLuint name) {
    Script *script = shared_lists_find_replayed(replay.shared, name);
    bool has_tail = script && !replay.shared->copies_called_lists && script->steps[0].list == name;
    if (script && !(has_tail && replay.in_primitive)) {
        replay.depth++;
        if (has_tail)
            shared_lists_run_head(replay.shared, script);
        for (size_t i = has_tail; i < script->count; i++)
            replay_step(replay, &script->steps[i]);
    } else if (name && !shared_lists_is_hidden(replay.shared, name)) {
        driver_call_list(name);
    }
    script_release(script);
}

static void replay_lists(Replay replay, Callees callees) {
    bool ours = false;
    if (!replay.in_primitive) {
        /* A driver that copies lists into their callers takes the base as it compiles the call. */
        if (!replay.shared->copies_called_lists)
            callees.base = driver_list_state(GL_LIST_BASE);
        for (GLsizei i = 0; i < callees.count && !ours; i++)
            ours = shared_lists_may_need(replay.shared, callees_name(&callees, i));
    }
    if (!ours)
        REAL(glCallLists)(callees.count, callees.type, callees.offsets);
    for (GLsizei i = 0; i < callees.count && ours; i++)
        replay_list(replay, callees_name(&callees, i));
}

void replay_step(Replay replay, const Step *step) {
    if (step->kind == STEP_SEGMENT)
        driver_call_list(step->list);
    else if (step->kind == STEP_ACTION)
        step->action.run(&step->action);
    else if (step->kind == STEP_CALL && replay.depth < MAX_NESTING)
        replay_list(replay, step->list);
    else if (replay.depth < MAX_NESTING)
        replay_lists(replay, step->callees);
}
/* NOLINTEND(misc-no-recursion) */
