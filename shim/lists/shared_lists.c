#include "lists/shared_lists.h"

#include "base/real.h"

#include <stdint.h>

void shared_lists_init(SharedLists *shared) {
    pthread_rwlock_init(&shared->lock, NULL);
}

void shared_lists_finish(SharedLists *shared) {
    graph_finish(&shared->graph);
    hidden_finish(&shared->hidden);
    pthread_rwlock_destroy(&shared->lock);
}

GLuint shared_lists_take_hidden(SharedLists *shared) {
    pthread_rwlock_wrlock(&shared->lock);
    GLuint name = hidden_take(&shared->hidden);
    pthread_rwlock_unlock(&shared->lock);
    return name;
}

void shared_lists_return_hidden(SharedLists *shared, GLuint name) {
    pthread_rwlock_wrlock(&shared->lock);
    hidden_return(&shared->hidden, name);
    pthread_rwlock_unlock(&shared->lock);
}

bool shared_lists_is_hidden(SharedLists *shared, GLuint name) {
    if (name < FIRST_HIDDEN_LIST)
        return false;
    pthread_rwlock_rdlock(&shared->lock);
    bool hidden = hidden_owns(&shared->hidden, name);
    pthread_rwlock_unlock(&shared->lock);
    return hidden;
}

static void dispose(SharedLists *shared, Script *script) {
    hidden_delete(&shared->hidden, script->continuation);
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_SEGMENT)
            hidden_delete(&shared->hidden, script->steps[i].list);
    }
    script_release(script);
}

static void forget_range(SharedLists *shared, GLuint first, GLsizei range) {
    Script *script = NULL;
    Script *next = NULL;
    LL_FOREACH_SAFE (graph_scripts_in(&shared->graph, first, (GLuint)range), script, next) {
        graph_remove(&shared->graph, script);
        dispose(shared, script);
    }
}

static void note_names(SharedLists *shared, GLuint first, GLsizei range) {
    uint64_t last = (uint64_t)first + (GLuint)range - 1;
    if (last < FIRST_HIDDEN_LIST && last > shared->highest)
        shared->highest = (GLuint)last;
}

static void compile_continuation(const Script *script) {
    REAL(glNewList)(script->continuation, GL_COMPILE);
    for (size_t i = 1; i < script->count; i++) {
        const Step *step = &script->steps[i];
        if (step->kind == STEP_CALL_MANY)
            REAL(glCallLists)(step->count, GL_UNSIGNED_INT, step->offsets);
        else
            REAL(glCallList)(step->list);
        REAL(glIsList)(0); /* keeps the calls apart as driver_call_list does, but is not recorded */
    }
    REAL(glEndList)();
}

void shared_lists_install(SharedLists *shared, Script *script) {
    pthread_rwlock_wrlock(&shared->lock);
    forget_range(shared, script->name, 1);
    note_names(shared, script->name, 1);
    if (!graph_add(&shared->graph, script))
        dispose(shared, script);
    else if (!script->interpreted)
        compile_continuation(script);
    pthread_rwlock_unlock(&shared->lock);
}

void shared_lists_note_plain(SharedLists *shared, GLuint first, GLsizei range) {
    pthread_rwlock_wrlock(&shared->lock);
    forget_range(shared, first, range);
    note_names(shared, first, range);
    pthread_rwlock_unlock(&shared->lock);
}

Script *shared_lists_find_interpreted(SharedLists *shared, GLuint name) {
    if (shared_lists_is_plain(shared))
        return NULL;
    pthread_rwlock_rdlock(&shared->lock);
    Script *script = graph_find(&shared->graph, name);
    if (script && script->interpreted)
        script->references++;
    else
        script = NULL;
    pthread_rwlock_unlock(&shared->lock);
    return script;
}

bool shared_lists_is_interpreted(SharedLists *shared, GLuint name) {
    Script *script = shared_lists_find_interpreted(shared, name);
    bool found = script;
    script_release(script);
    return found;
}

/* The first of `range` free names after the program's highest, or 0. */
static GLuint find_small_names(const SharedLists *shared, GLuint range) {
    GLuint first = shared->highest + 1;
    for (GLuint name = first; name - first < range; name++) {
        if (range >= FIRST_HIDDEN_LIST - first)
            return 0;
        if (REAL(glIsList)(name))
            first = name + 1;
    }
    return first;
}

/* Mesa counts on from the largest name, ours; programs may count on consecutive small ones. */
GLuint shared_lists_generate(SharedLists *shared, GLsizei range) {
    pthread_rwlock_wrlock(&shared->lock);
    GLuint first = REAL(glGenLists)(range);
    bool after_ours = first >= FIRST_HIDDEN_LIST && shared->hidden.count;
    GLuint small = after_ours ? find_small_names(shared, (GLuint)range) : 0;
    if (small) {
        REAL(glDeleteLists)(first, range);
        first = small;
        for (GLsizei i = 0; i < range; i++)
            driver_empty_list(first + (GLuint)i);
    }
    if (first)
        note_names(shared, first, range);
    pthread_rwlock_unlock(&shared->lock);
    return first;
}

void shared_lists_delete(SharedLists *shared, GLuint first, GLsizei range) {
    pthread_rwlock_wrlock(&shared->lock);
    GLuint end = (GLuint)range > UINT32_MAX - first ? UINT32_MAX : first + (GLuint)range;
    GLuint hidden_end = FIRST_HIDDEN_LIST + shared->hidden.count;
    GLuint start = first;
    for (GLuint name = first > FIRST_HIDDEN_LIST ? first : FIRST_HIDDEN_LIST;
         name < end && name < hidden_end; name++) {
        if (hidden_owns(&shared->hidden, name)) {
            REAL(glDeleteLists)(start, (GLsizei)(name - start));
            start = name + 1;
        }
    }
    REAL(glDeleteLists)(start, range - (GLsizei)(start - first));
    forget_range(shared, first, range);
    pthread_rwlock_unlock(&shared->lock);
}

GLboolean shared_lists_is_list(SharedLists *shared, GLuint name) {
    pthread_rwlock_rdlock(&shared->lock);
    bool in_driver = REAL(glIsList)(name) && !hidden_owns(&shared->hidden, name);
    bool is_list = in_driver || graph_find(&shared->graph, name);
    pthread_rwlock_unlock(&shared->lock);
    return is_list;
}
