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

/* The last of a block, past the names that programs pick by hand, and short of their 1,000. */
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
    /* Where no name is generated twice, the trial would leave a gap among the program's names. */
    bool tries = !shared->has_hidden && !traits_of_layer().never_reuses_list_names;
    GLuint before = tries ? next_generated_name() : 0;
    shared->has_hidden = true;
    driver_empty_list(name);
    /* Mesa 22.3 counts on from the largest name, now ours; programs may expect small ones. */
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

/* Enters the script's need in the books, or with a sign of -1 strikes it. */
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

/* Raises the script's need and height to what its callees now ask. True if either rose. */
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
    if (height >= DEEP) /* every cycle ends up here */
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

static bool is_missed(SharedLists *shared, const Script *script) {
    return script->need == NEED_BUFFER &&
           notes_has_caller(&shared->notes, notes_find(&shared->notes, script->name));
}

/* The watched come out of the allowance, so they are few. */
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
    /* The driver's list of that name is ours, or is only the first segment. */
    if (shared_lists_is_hidden(shared, script->name) || shared->copies_called_lists)
        script->need = MAX(script->need, NEED_CUT);
    else if (script->tail)
        script_compile(script, 1, script->tail);
    else
        script_compile(script, 0, script->name);
    HASH_ADD(hh, shared->scripts, name, sizeof script->name, script);
    if (!HASH_ADDED(script)) {
        script_release(script); /* the driver still has the list */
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
    if (script->tail) { /* or another thread has just deleted the list */
        driver_empty_list(script->tail);
        driver_call_list(script->name);
        script_compile(script, 1, script->tail);
        REAL(glIsList)(0); /* a driver that queues calls must be done before another context is */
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
