/* Cuts the open list into segments. recorder.h defines the words that this folder uses. */
#include "lists/recorder.h"

#include "base/log.h"
#include "lists/replay.h"
#include "loader/real.h"

/* A cut needs room for the segment that it ends, the step that caused it, and the last segment. */
enum { STEPS_PER_CUT = 3 };

void recorder_finish(Recorder *recorder) {
    script_release(recorder->script);
    shared_lists_return_hidden(recorder->shared, recorder->spare_tail);
}

/* Takes a hidden name for another segment, and makes room in the script. Returns 0 on failure. */
static GLuint new_segment(Recorder *recorder) {
    bool has_room = script_reserve(&recorder->script, recorder->name, STEPS_PER_CUT);
    GLuint segment = has_room ? shared_lists_take_hidden(recorder->shared) : 0;
    if (segment == recorder->name)
        segment = shared_lists_take_hidden(recorder->shared);
    if (!segment)
        WARN_ONCE("out of memory: a display list may lose its accumulation calls");
    return segment;
}

/* Returns the list that the driver has open, or our own record if the driver will not tell. */
static GLuint open_in_driver(const Recorder *recorder) {
    Traits traits = traits_of_layer();
    recorder->shared->copies_called_lists = traits.copies_called_lists;
    return traits.hides_list_state ? recorder->segment : driver_list_state(GL_LIST_INDEX);
}

static bool spend(Recorder *recorder, Purse purse) {
    int cost = recorder->script ? 1 : FIRST_COST;
    int size = purse == PURSE_FRAME ? FRAME_PURSE_SIZE : PURSE_SIZE;
    if (PEEK(recorder->shared->spent[purse]) + cost > size ||
        traits_of_layer().copies_called_lists ||
        !script_reserve(&recorder->script, recorder->name, STEPS_PER_CUT))
        return false;
    recorder->shared->spent[purse] += cost;
    recorder->script->spent[purse] += cost;
    recorder->precautions++;
    return true;
}

/*
 * No action can run between glBegin and glEnd, so a precaution there is useless. While the list is
 * also being executed, a cut there would be a GL error. Once some list has an unpaired glBegin or
 * glEnd we may be in a primitive without knowing it, so only GL_COMPILE is safe then.
 */
bool recorder_afford(Recorder *recorder, Purse purse) {
    return !recorder->in_primitive && !recorder->keeps_old && recorder_has_share(recorder) &&
           (recorder->mode == GL_COMPILE || !recorder->shared->has_unbalanced) &&
           spend(recorder, purse);
}

static void close_list(Recorder *recorder) {
    script_release(recorder->script);
    recorder->script = NULL;
    recorder->name = 0;
}

bool recorder_open(Recorder *recorder, GLuint name, GLenum mode) {
    if (recorder->name || !name || (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) ||
        (recorder->in_primitive && !recorder->shared->has_unbalanced))
        return false; /* an error */
    Note *note = notes_make(&recorder->shared->notes, name);
    note_supersede(note);
    recorder->name = recorder->segment = name;
    recorder->mode = mode;
    recorder->serial++;
    recorder->height = recorder->precautions = 0;
    recorder->is_frame = recorder->in_condition = recorder->base_is_set = false;
    recorder->in_primitive = recorder->has_vertices = false;
    recorder->keeps_old = mode == GL_COMPILE_AND_EXECUTE && PEEK(note->height);
    return true;
}

void recorder_new_list(Recorder *recorder, GLuint name, GLenum mode) {
    SharedLists *shared = recorder->shared;
    if (!recorder_open(recorder, name, mode)) {
        REAL(glNewList)(name, mode);
        return;
    }
    if (!recorder->spare_tail && (recorder->spare_tail = shared_lists_take_hidden(shared)))
        shared_lists_make_empty(shared, recorder->spare_tail);
    /*
     * The first segment must be hidden if one of our lists has the name. The same goes for a list
     * that may call its own old definition: GL keeps that until the program's glEndList, but a head
     * would replace it at the first cut.
     */
    if (shared_lists_is_hidden(shared, name) ||
        (recorder->keeps_old && spend(recorder, PURSE_NAMES))) {
        recorder->segment = new_segment(recorder);
        recorder->keeps_old = false;
    }
    REAL(glNewList)(recorder->segment, mode);
    if (recorder->segment != name && !open_in_driver(recorder))
        close_list(recorder);
}

static void append(Recorder *recorder, Step step) {
    recorder->script->steps[recorder->script->count++] = step;
    recorder->script->has_calls |= step_callees(&step).count > 0;
}

bool recorder_close(Recorder *recorder) {
    if (!recorder->name || recorder_is_drawing(recorder))
        return true; /* an error */
    Script *script = NULL;
    if (recorder->segment != recorder->name) {
        append(recorder, (Step){STEP_SEGMENT, .list = recorder->segment});
        script = recorder->script;
        script->need = MAX(script->need, recorder->in_condition ? NEED_REPLAY : NEED_NOTHING);
        recorder->script = NULL;
    }
    /* In a cut list, the head, the tail and a segment each take a level of nesting. */
    int height = recorder->height + (script ? 3 : 1);
    bool reached = shared_lists_define(recorder->shared, recorder->name, height, script);
    if (recorder->in_primitive)
        recorder->shared->has_unbalanced = true;
    recorder->in_primitive = false;
    close_list(recorder);
    return reached;
}

void recorder_end_primitive(Recorder *recorder) {
    if (recorder->name && !recorder->in_primitive)
        recorder->shared->has_unbalanced = true;
    recorder->in_primitive = false;
    recorder->has_vertices = true;
}

/*
 * A list that was opened while the library was asleep (see hooks/alertness.h) has no spare tail,
 * and we cannot define one until the head has ended. That is too late only if the head has
 * vertices: Mesa 22.3 may then follow the head's calls at glEndList, and can crash on an undefined
 * list. So such a head gets the borrowed list, which glGenLists creates empty.
 */
static GLuint take_tail(Recorder *recorder) {
    if (recorder->spare_tail)
        return recorder->spare_tail;
    return recorder->has_vertices ? shared_lists_borrow(recorder->shared, recorder->name)
                                  : shared_lists_take_hidden(recorder->shared);
}

static bool end_head(Recorder *recorder, GLuint next) {
    GLuint tail = take_tail(recorder);
    if (!tail)
        return false;
    recorder->script->tail = tail;
    driver_call_list(tail);
    REAL(glEndList)();
    if (!recorder->spare_tail)
        shared_lists_make_empty(recorder->shared, recorder->has_vertices ? next : tail);
    recorder->spare_tail = 0;
    return true;
}

bool recorder_pause(Recorder *recorder) {
    if (!recorder->name)
        return true;
    if (recorder_is_drawing(recorder))
        return false;
    bool is_head = recorder->segment == recorder->name;
    /*
     * The driver may have refused the program's glNewList. Asking can cost a round trip, so we put
     * the question off until the first cut.
     */
    GLuint open = is_head ? open_in_driver(recorder) : recorder->segment;
    if (open != recorder->segment) {
        close_list(recorder);
        return !open;
    }
    if (is_head)
        recorder->was_list = REAL(glIsList)(recorder->name);
    GLuint next = new_segment(recorder);
    if (!next || (is_head && !end_head(recorder, next)))
        return false;
    if (!is_head)
        REAL(glEndList)();
    append(recorder, (Step){STEP_SEGMENT, .list = recorder->segment});
    recorder->segment = next;
    return true;
}

void recorder_resume(Recorder *recorder) {
    if (recorder->name)
        REAL(glNewList)(recorder->segment, recorder->mode);
}

bool recorder_take_step(Recorder *recorder, Step step) {
    if (!recorder_pause(recorder))
        return false;
    if (recorder->name)
        append(recorder, step);
    if (!recorder->name || recorder->mode == GL_COMPILE_AND_EXECUTE)
        replay_step((Replay){recorder->shared, recorder->in_primitive, 0}, &step);
    recorder_resume(recorder);
    return true;
}

bool recorder_perform(Recorder *recorder, Action action) {
    if ((recorder->name && recorder->in_primitive) ||
        !recorder_take_step(recorder, (Step){STEP_ACTION, .action = action}))
        return false;
    if (!recorder->name)
        return true;
    /* A conditional render is a reason to replay only if it begins or ends outside the list. */
    if (action.call == SYMBOL_glAccum || action.call == SYMBOL_glClear ||
        action.call == SYMBOL_glClearAccum) {
        recorder->is_frame = true;
        recorder->script->need = NEED_BUFFER;
    } else if (action.call == SYMBOL_glBeginConditionalRender || recorder->in_condition) {
        recorder->in_condition = action.call == SYMBOL_glBeginConditionalRender;
    } else { /* this ends a conditional render that began outside the list */
        recorder->script->need = MAX(recorder->script->need, NEED_REPLAY);
    }
    return true;
}

GLuint recorder_generate(Recorder *recorder, GLsizei range) {
    if (range <= 0 || !recorder->shared->counts_on ||
        (recorder->name && !recorder_afford(recorder, PURSE_NAMES)) || !recorder_pause(recorder))
        return REAL(glGenLists)(range);
    GLuint first = shared_lists_generate(recorder->shared, range, recorder->name);
    recorder_resume(recorder);
    return first;
}

/* Returns the open list's name if a cut has already defined the head under that name, or else 0. */
static GLuint name_taken_early(const Recorder *recorder) {
    return recorder->script && recorder->script->tail ? recorder->name : 0;
}

GLuint recorder_delete(Recorder *recorder, GLuint first, GLsizei range) {
    if (range <= 0 || recorder_is_drawing(recorder))
        return first;
    if (recorder->name - first < (GLuint)range)
        recorder->was_list = false;
    return shared_lists_delete(recorder->shared, first, range, name_taken_early(recorder));
}

GLboolean recorder_is_list(Recorder *recorder, GLuint name) {
    if (name && name == name_taken_early(recorder))
        return recorder->was_list;
    if (!shared_lists_is_hidden(recorder->shared, name))
        return REAL(glIsList)(name);
    Script *script = shared_lists_find_replayed(recorder->shared, name);
    bool is_list = script;
    script_release(script);
    return is_list;
}
