#include "lists/library.h"

#include "base/real.h"

#include <stdint.h>

/* A continuation doubles the driver's depth, and GL promises 64 levels. */
enum { DRIVER_DEPTH = 30 };

void library_init(ListLibrary *library) {
    pthread_rwlock_init(&library->lock, NULL);
}

void library_finish(ListLibrary *library) {
    Script *script = library->scripts;
    HASH_CLEAR(hh, library->scripts);
    while (script) {
        Script *next = script->hh.next;
        script_release(script);
        script = next;
    }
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

static Script *find(const ListLibrary *library, GLuint name) {
    Script *script = NULL;
    HASH_FIND(hh, library->scripts, &name, sizeof name, script);
    return script;
}

static void dispose(ListLibrary *library, Script *script) {
    hidden_delete(&library->hidden, script->continuation);
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_SEGMENT)
            hidden_delete(&library->hidden, script->steps[i].list);
    }
    script_release(script);
}

static bool add(ListLibrary *library, Script *script) {
    HASH_ADD(hh, library->scripts, name, sizeof script->name, script);
    if (HASH_ADDED(script))
        return true;
    dispose(library, script);
    return false;
}

static void forget(ListLibrary *library, Script *script) {
    if (!script)
        return;
    HASH_DEL(library->scripts, script);
    library->interpreted_count -= script->interpreted;
    dispose(library, script);
}

static void forget_range(ListLibrary *library, GLuint first, GLsizei range) {
    if ((GLuint)range <= HASH_COUNT(library->scripts)) {
        for (GLuint i = 0; i < (GLuint)range; i++)
            forget(library, find(library, first + i));
        return;
    }
    Script *script = NULL;
    Script *next = NULL;
    HASH_ITER (hh, library->scripts, script, next) {
        if (script->name >= first && script->name - first < (GLuint)range)
            forget(library, script);
    }
}

static void note_names(ListLibrary *library, GLuint first, GLsizei range) {
    uint64_t last = (uint64_t)first + (GLuint)range - 1;
    if (last < FIRST_HIDDEN_LIST && last > library->highest)
        library->highest = (GLuint)last;
}

/* Brings the script up to date with those that it calls. True if its own callers must follow. */
static bool assess(ListLibrary *library, Script *script) {
    if (script->interpreted)
        return false;
    bool interpret = script->steps[0].list != script->name;
    int depth = 1;
    for (size_t i = 0; i < script->count; i++) {
        const Step *step = &script->steps[i];
        const Script *callee = step->kind == STEP_CALL ? find(library, step->list) : NULL;
        /* What glCallLists reaches depends on the list base when it runs. */
        interpret |= step->kind == STEP_ACTION || (callee && callee->interpreted) ||
                     (step->kind == STEP_CALL_MANY && library->interpreted_count);
        if (callee && callee->depth >= depth)
            depth = callee->depth + 1;
    }
    bool deeper = depth > script->depth;
    script->depth = depth;
    if (!interpret && depth <= DRIVER_DEPTH)
        return deeper;
    if (script->continuation)
        driver_empty_list(script->continuation);
    script->interpreted = true;
    library->interpreted_count++;
    return true;
}

void library_settle(ListLibrary *library) {
    if (!library->unsettled)
        return;
    pthread_rwlock_wrlock(&library->lock);
    for (bool changed = true; changed;) {
        changed = false;
        for (Script *script = library->scripts; script; script = script->hh.next)
            changed |= assess(library, script);
    }
    library->unsettled = false;
    pthread_rwlock_unlock(&library->lock);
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

static void note_callees(ListLibrary *library, const Script *script) {
    for (size_t i = 0; i < script->count; i++) {
        const Step *step = &script->steps[i];
        if (step->kind == STEP_CALL && step->list > library->highest_callee)
            library->highest_callee = step->list;
    }
}

void library_install(ListLibrary *library, Script *script) {
    pthread_rwlock_wrlock(&library->lock);
    Script *old = find(library, script->name);
    bool was_interpreted = old && old->interpreted;
    int old_depth = old ? old->depth : 0;
    forget(library, old);
    note_names(library, script->name, 1);
    if (add(library, script)) {
        note_callees(library, script);
        assess(library, script);
        if (!script->interpreted)
            compile_continuation(script);
        bool may_have_callers = script->name <= library->highest_callee;
        if (script->interpreted ? !was_interpreted : script->depth > old_depth && may_have_callers)
            library->unsettled = true;
    }
    pthread_rwlock_unlock(&library->lock);
}

void library_note_plain(ListLibrary *library, GLuint first, GLsizei range) {
    pthread_rwlock_wrlock(&library->lock);
    forget_range(library, first, range);
    note_names(library, first, range);
    pthread_rwlock_unlock(&library->lock);
}

Script *library_find_interpreted(ListLibrary *library, GLuint name) {
    if (!library->interpreted_count)
        return NULL;
    pthread_rwlock_rdlock(&library->lock);
    Script *script = find(library, name);
    if (script && script->interpreted)
        script->references++;
    else
        script = NULL;
    pthread_rwlock_unlock(&library->lock);
    return script;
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
    bool is_list = in_driver || find(library, name);
    pthread_rwlock_unlock(&library->lock);
    return is_list;
}
