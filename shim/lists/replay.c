#include "lists/replay.h"

#include "base/real.h"

/* GL_MAX_LIST_NESTING: it bounds the recursion below. */
enum { MAX_NESTING = 64 };

static void run_many(ListLibrary *library, GLsizei count, GLenum type, const void *lists,
                     int depth);

static void run_one(ListLibrary *library, GLuint name, int depth) { /* NOLINT(misc-no-recursion) */
    if (depth == MAX_NESTING)
        return;
    Script *script = library_find_interpreted(library, name);
    if (!script) {
        if (!library_is_hidden(library, name))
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
            run_many(library, step->count, GL_UNSIGNED_INT, step->offsets, depth + 1);
        else if (step->list)
            run_one(library, step->list, depth + 1);
    }
    script_release(script);
}

static bool any_interpreted(ListLibrary *library, GLuint base, GLsizei count, GLenum type,
                            const void *lists) {
    for (GLsizei i = 0; i < count; i++) {
        Script *script = library_find_interpreted(library, base + list_offset(type, lists, i));
        script_release(script);
        if (script)
            return true;
    }
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void run_many(ListLibrary *library, GLsizei count, GLenum type, const void *lists,
                     int depth) {
    if (depth == MAX_NESTING)
        return;
    GLint base = 0;
    if (library->interpreted_count)
        REAL(glGetIntegerv)(GL_LIST_BASE, &base);
    if (!library->interpreted_count ||
        !any_interpreted(library, (GLuint)base, count, type, lists)) {
        REAL(glCallLists)(count, type, lists);
        return;
    }
    for (GLsizei i = 0; i < count; i++) {
        GLuint name = (GLuint)base + list_offset(type, lists, i);
        if (name)
            run_one(library, name, depth);
    }
}

void replay_list(ListLibrary *library, GLuint name) {
    library_settle(library);
    run_one(library, name, 0);
}

void replay_lists(ListLibrary *library, GLsizei count, GLenum type, const void *lists) {
    library_settle(library);
    run_many(library, count, type, lists, 0);
}
