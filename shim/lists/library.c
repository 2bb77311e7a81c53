#include "lists/library.h"

#include "base/real.h"

#include <stdint.h>

void library_init(ListLibrary *library) {
    pthread_rwlock_init(&library->lock, NULL);
}

void library_finish(ListLibrary *library) {
    graph_finish(&library->graph);
    hidden_finish(&library->hidden);
    pthread_rwlock_destroy(&library->lock);
}

GLuint library_take_hidden(ListLibrary *library) {
    pthread_rwlock_wrlock(&library->lock);
    GLuint name = hidden_take(&library->hidden);
    pthread_rwlock_unlock(&library->lock);
    return name;
}

void library_return_hidden(ListLibrary *library, GLuint name) {
    pthread_rwlock_wrlock(&library->lock);
    hidden_return(&library->hidden, name);
    pthread_rwlock_unlock(&library->lock);
}

bool library_is_hidden(ListLibrary *library, GLuint name) {
    if (name < FIRST_HIDDEN_LIST)
        return false;
    pthread_rwlock_rdlock(&library->lock);
    bool hidden = hidden_owns(&library->hidden, name);
    pthread_rwlock_unlock(&library->lock);
    return hidden;
}

static void dispose(ListLibrary *library, Script *script) {
    hidden_delete(&library->hidden, script->continuation);
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_SEGMENT)
            hidden_delete(&library->hidden, script->steps[i].list);
    }
    script_release(script);
}

static void forget_range(ListLibrary *library, GLuint first, GLsizei range) {
    Script *script = NULL;
    Script *next = NULL;
    LL_FOREACH_SAFE (graph_scripts_in(&library->graph, first, (GLuint)range), script, next) {
        graph_remove(&library->graph, script);
        dispose(library, script);
    }
}

static void note_names(ListLibrary *library, GLuint first, GLsizei range) {
    uint64_t last = (uint64_t)first + (GLuint)range - 1;
    if (last < FIRST_HIDDEN_LIST && last > library->highest)
        library->highest = (GLuint)last;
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

void library_install(ListLibrary *library, Script *script) {
    pthread_rwlock_wrlock(&library->lock);
    forget_range(library, script->name, 1);
    note_names(library, script->name, 1);
    if (!graph_add(&library->graph, script))
        dispose(library, script);
    else if (!script->interpreted)
        compile_continuation(script);
    pthread_rwlock_unlock(&library->lock);
}

void library_note_plain(ListLibrary *library, GLuint first, GLsizei range) {
    pthread_rwlock_wrlock(&library->lock);
    forget_range(library, first, range);
    note_names(library, first, range);
    pthread_rwlock_unlock(&library->lock);
}

Script *library_find_interpreted(ListLibrary *library, GLuint name) {
    if (library_is_plain(library))
        return NULL;
    pthread_rwlock_rdlock(&library->lock);
    Script *script = graph_find(&library->graph, name);
    if (script && script->interpreted)
        script->references++;
    else
        script = NULL;
    pthread_rwlock_unlock(&library->lock);
    return script;
}

bool library_is_interpreted(ListLibrary *library, GLuint name) {
    Script *script = library_find_interpreted(library, name);
    bool found = script;
    script_release(script);
    return found;
}

/* The first of `range` free names after the program's highest, or 0. */
static GLuint find_small_names(const ListLibrary *library, GLuint range) {
    GLuint first = library->highest + 1;
    for (GLuint name = first; name - first < range; name++) {
        if (range >= FIRST_HIDDEN_LIST - first)
            return 0;
        if (REAL(glIsList)(name))
            first = name + 1;
    }
    return first;
}

/* Mesa counts on from the largest name, ours; programs may count on consecutive small ones. */
GLuint library_generate(ListLibrary *library, GLsizei range) {
    pthread_rwlock_wrlock(&library->lock);
    GLuint first = REAL(glGenLists)(range);
    bool after_ours = first >= FIRST_HIDDEN_LIST && library->hidden.count;
    GLuint small = after_ours ? find_small_names(library, (GLuint)range) : 0;
    if (small) {
        REAL(glDeleteLists)(first, range);
        first = small;
        for (GLsizei i = 0; i < range; i++)
            driver_empty_list(first + (GLuint)i);
    }
    if (first)
        note_names(library, first, range);
    pthread_rwlock_unlock(&library->lock);
    return first;
}

void library_delete(ListLibrary *library, GLuint first, GLsizei range) {
    pthread_rwlock_wrlock(&library->lock);
    GLuint end = (GLuint)range > UINT32_MAX - first ? UINT32_MAX : first + (GLuint)range;
    GLuint hidden_end = FIRST_HIDDEN_LIST + library->hidden.count;
    GLuint start = first;
    for (GLuint name = first > FIRST_HIDDEN_LIST ? first : FIRST_HIDDEN_LIST;
         name < end && name < hidden_end; name++) {
        if (hidden_owns(&library->hidden, name)) {
            REAL(glDeleteLists)(start, (GLsizei)(name - start));
            start = name + 1;
        }
    }
    REAL(glDeleteLists)(start, range - (GLsizei)(start - first));
    forget_range(library, first, range);
    pthread_rwlock_unlock(&library->lock);
}

GLboolean library_is_list(ListLibrary *library, GLuint name) {
    pthread_rwlock_rdlock(&library->lock);
    bool in_driver = REAL(glIsList)(name) && !hidden_owns(&library->hidden, name);
    bool is_list = in_driver || graph_find(&library->graph, name);
    pthread_rwlock_unlock(&library->lock);
    return is_list;
}
