/* A share group's scripts and hidden lists. recorder.h defines the words that this folder uses. */
#include "lists/shared_lists.h"

#include "loader/real.h"

void shared_lists_init(SharedLists *shared) {
    pthread_mutex_init(&shared->lock, NULL);
    shared->first_idle = HIDDEN_TOP;
}

void shared_lists_finish(SharedLists *shared) {
    Script *script = shared->scripts;
    HASH_CLEAR(hh, shared->scripts);
    for (Script *next = NULL; script; script = next) {
        next = script->hh.next;
        script_release(script);
    }
    notes_finish(&shared->notes);
    pthread_mutex_destroy(&shared->lock);
}

static GLuint next_generated_name(void) {
    GLuint name = REAL(glGenLists)(1);
    if (name)
        REAL(glDeleteLists)(name, 1);
    return name;
}

static GLuint take_hidden(SharedLists *shared) {
    for (; shared->first_idle > HIDDEN_BOTTOM; shared->first_idle--) {
        GLuint name = shared->first_idle;
        Note *note = notes_make(&shared->notes, name);
        if (note->use == HIDDEN_IDLE ||
            (note->use == HIDDEN_NEVER && note != &shared->notes.blank &&
             !notes_has_caller(&shared->notes, note) && !REAL(glIsList)(name))) {
            POKE(note->use, HIDDEN_BUSY);
            return name;
        }
    }
    return 0;
}

GLuint shared_lists_take_hidden(SharedLists *shared) {
    pthread_mutex_lock(&shared->lock);
    GLuint name = take_hidden(shared);
    pthread_mutex_unlock(&shared->lock);
    return name;
}

/*
 * glGenLists creates empty lists even while another list is open. The name that we keep should be
 * one that the program will not use, and programs that choose their own names tend to take small
 * numbers, or to start at 1,000. So we generate a block that ends between the two, keep its last
 * name, and delete the others.
 */
GLuint shared_lists_borrow(SharedLists *shared, GLuint open) {
    enum { BLOCK = 913 };
    GLuint first = atomic_exchange(&shared->has_borrowed, true) ? 0 : REAL(glGenLists)(BLOCK);
    if (!first)
        return 0;
    GLuint last = first + BLOCK - 1;
    shared->highest = MAX(shared->highest, first - 1);
    shared->borrowed = last == open ? last - 1 : last;
    REAL(glDeleteLists)(first, (GLsizei)(shared->borrowed - first));
    return shared->borrowed;
}

void shared_lists_make_empty(SharedLists *shared, GLuint name) {
    pthread_mutex_lock(&shared->lock);
    /*
     * As a trial, we generate a name before the first hidden list and another after it. A driver
     * that generates no name twice gets no trial, which would leave a gap in the program's names.
     */
    bool tries = !shared->has_hidden && !traits_of_layer().never_reuses_list_names;
    GLuint before = tries ? next_generated_name() : 0;
    shared->has_hidden = true;
    driver_empty_list(name);
    /*
     * Mesa 22.3 generates names by counting on from the largest in use, which has just become ours.
     * Programs may expect small names, so on such a driver we generate them ourselves.
     */
    if (before && before < HIDDEN_BOTTOM) {
        shared->counts_on = next_generated_name() > HIDDEN_BOTTOM;
        shared->highest = shared->borrowed ? shared->highest : before - 1;
    }
    pthread_mutex_unlock(&shared->lock);
}

static bool return_hidden(SharedLists *shared, GLuint name) {
    if (!shared_lists_is_hidden(shared, name) || name == shared->borrowed)
        return false;
    POKE(notes_find(&shared->notes, name)->use, HIDDEN_IDLE);
    shared->first_idle = MAX(shared->first_idle, name);
    return true;
}

void shared_lists_return_hidden(SharedLists *shared, GLuint name) {
    pthread_mutex_lock(&shared->lock);
    return_hidden(shared, name);
    pthread_mutex_unlock(&shared->lock);
}

static Script *find(const SharedLists *shared, GLuint name) {
    Script *script = NULL;
    HASH_FIND(hh, shared->scripts, &name, sizeof name, script);
    return script;
}

/*
 * Adds the script to the counters that match its need, and to `watched` if that need may still
 * rise. A `sign` of -1 takes it out of them again.
 */
static void book(SharedLists *shared, Script *script, int sign) {
    if (script->need) {
        shared->replayed += sign;
        notes_make(&shared->notes, script->name)->replayed += (unsigned short)sign;
    }
    if (script->need == NEED_BUFFER)
        shared->accumulating += sign;
    bool is_watched = script->has_calls && script->need < NEED_CUT;
    if (is_watched && sign > 0)
        DL_PREPEND(shared->watched, script);
    else if (is_watched)
        DL_DELETE(shared->watched, script);
}

static void forget(SharedLists *shared, GLuint name) {
    Script *script = find(shared, name);
    if (!script)
        return;
    HASH_DEL(shared->scripts, script);
    book(shared, script, -1);
    for (size_t i = 0; i < PURSE_COUNT; i++)
        shared->spent[i] -= MIN(shared->spent[i], script->spent[i]);
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_SEGMENT && return_hidden(shared, script->steps[i].list))
            REAL(glDeleteLists)(script->steps[i].list, 1);
    }
    if (return_hidden(shared, script->tail))
        REAL(glDeleteLists)(script->tail, 1);
    script->tail = 0;
    script_release(script);
}

/* Raises the script's need and height to match its callees. Returns true if either rose. */
static bool reassess(SharedLists *shared, Script *script) {
    Note *note = notes_make(&shared->notes, script->name);
    Need need = script->need;
    int height = note->height;
    for (const Step *step = script->steps; step < script->steps + script->count; step++) {
        Callees callees = step_callees(step);
        if (callees.trust != BASE_CERTAIN && shared->accumulating)
            need = MAX(need, NEED_REPLAY);
        for (GLsizei i = 0; i < callees.count && callees.trust; i++) {
            GLuint callee = callees_name(&callees, i);
            height = MAX(height, notes_find(&shared->notes, callee)->height + 2);
            const Script *inner = find(shared, callee);
            need = inner ? MAX(need, inner->need) : need;
        }
    }
    if (height >= DEEP) /* lists that call each other in a cycle rise until they get here */
        need = MAX(need, NEED_CUT);
    bool rose = need > script->need || MIN(height, DEEP) > note->height;
    POKE(note->height, (unsigned char)MIN(height, DEEP));
    if (need > script->need) {
        book(shared, script, -1);
        script->need = need;
        book(shared, script, 1);
    }
    return rose;
}

/* Whether the list accumulates, but another calls it with no cut, where we cannot step in. */
static bool is_missed(SharedLists *shared, const Script *script) {
    return script->need == NEED_BUFFER &&
           notes_has_caller(&shared->notes, notes_find(&shared->notes, script->name));
}

/*
 * Reassesses the scripts in `watched` until none changes. Returns false if is_missed holds for any.
 * Going over them all is cheap: their cuts at nested calls are precautions, so the allowance keeps
 * them few.
 */
static bool review(SharedLists *shared) {
    bool missed = false;
    for (bool rose = true; rose;) {
        Script *script, *next;
        rose = false;
        DL_FOREACH_SAFE(shared->watched, script, next) {
            rose |= reassess(shared, script);
            missed |= is_missed(shared, script);
        }
    }
    return !missed;
}

static bool install(SharedLists *shared, Script *script) {
    /*
     * The driver cannot run the list alone if one of our hidden lists has its name. Nor can a
     * driver that copies called lists: it copied the tail while that was empty, and has only the
     * head.
     */
    if (shared_lists_is_hidden(shared, script->name) || shared->copies_called_lists)
        script->need = MAX(script->need, NEED_CUT);
    else if (script->tail)
        script_compile(script, 1, script->tail);
    else
        script_compile(script, 0, script->name);
    HASH_ADD(hh, shared->scripts, name, sizeof script->name, script);
    if (!HASH_ADDED(script)) {
        script_release(script); /* memory ran out, but the driver still has the list */
        return true;
    }
    book(shared, script, 1);
    reassess(shared, script);
    return review(shared) && !is_missed(shared, script);
}

bool shared_lists_define(SharedLists *shared, GLuint name, int height, Script *script) {
    pthread_mutex_lock(&shared->lock);
    forget(shared, name);
    bool is_deep = notes_set_height(&shared->notes, name, height);
    if (name < HIDDEN_BOTTOM)
        shared->highest = MAX(shared->highest, name);
    bool reached = script ? install(shared, script) : !is_deep || review(shared);
    pthread_mutex_unlock(&shared->lock);
    return reached;
}

Script *shared_lists_find_replayed(SharedLists *shared, GLuint name) {
    if (!shared_lists_may_need(shared, name))
        return NULL;
    pthread_mutex_lock(&shared->lock);
    Script *script = find(shared, name);
    script = script && script->need ? script : NULL;
    if (script)
        script->references++;
    pthread_mutex_unlock(&shared->lock);
    return script;
}

void shared_lists_run_head(SharedLists *shared, const Script *script) {
    pthread_mutex_lock(&shared->lock);
    if (script->tail) { /* the tail is 0 if another thread has just deleted the list */
        driver_empty_list(script->tail);
        driver_call_list(script->name);
        script_compile(script, 1, script->tail);
        /*
         * A driver that queues calls must finish these before another context calls the list. A
         * query makes it do so.
         */
        REAL(glIsList)(0);
    }
    pthread_mutex_unlock(&shared->lock);
}

GLuint shared_lists_generate(SharedLists *shared, GLsizei range, GLuint paused) {
    pthread_mutex_lock(&shared->lock);
    if (paused < HIDDEN_BOTTOM)
        shared->highest = MAX(shared->highest, paused);
    if (shared->borrowed - (shared->highest + 1) < (GLuint)range && shared->borrowed)
        shared->highest = shared->borrowed;
    GLuint first = shared->highest + 1;
    bool fits = (GLuint)range <= HIDDEN_BOTTOM - first;
    while (fits && shared->highest + 1 - first < (GLuint)range)
        driver_empty_list(++shared->highest);
    pthread_mutex_unlock(&shared->lock);
    return fits ? first : REAL(glGenLists)(range);
}

GLuint shared_lists_delete(SharedLists *shared, GLuint first, GLsizei range, GLuint spared) {
    pthread_mutex_lock(&shared->lock);
    GLuint start = first;
    for (GLuint name = first; name - first < (GLuint)range && name >= first; name++) {
        Note *note = notes_find(&shared->notes, name);
        forget(shared, name);
        if ((spared && name == spared) || shared_lists_is_hidden(shared, name)) {
            REAL(glDeleteLists)(start, (GLsizei)(name - start));
            start = name + 1;
        }
        if (name != spared) {
            note_supersede(note);
            POKE(note->height, 0);
        }
    }
    pthread_mutex_unlock(&shared->lock);
    return start;
}
