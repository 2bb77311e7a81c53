/* Chooses the nested calls that are cut. recorder.h defines the words that this folder uses. */
#include "lists/nested_calls.h"

#include <stdlib.h>
#include <string.h>

/*
 * How many precautions one list may take for the same callee, by purse. Geometry calls the same
 * lists again and again, and mostly lists that are already defined, so those get the fewest. At a
 * glCallLists, every precaution that the list has taken counts towards the figure.
 */
static const int repeats_allowed[] = {
    [PURSE_FRAME] = 66, [PURSE_DEFINED] = 8, [PURSE_UNDEFINED] = 16, [PURSE_TEXT] = 8};
enum { STEPS_SEARCHED = 400, LONGEST_ARRAY = 256 /* a cut copies the array */, FIRST_REFILL = 128 };

/*
 * Returns true if the callee is settled, which is the usual case: it needs nothing of us, and some
 * list already calls it with no cut, so it is too late for precautions.
 */
static bool settle(Recorder *recorder, GLuint name) {
    Notes *notes = &recorder->shared->notes;
    const Note *note = notes_find(notes, name);
    int height = PEEK(note->height);
    if (PEEK(note->replayed) || PEEK(note->use) || height >= DEEP || !notes_has_caller(notes, note))
        return false;
    recorder->height = MAX(recorder->height, height);
    return true;
}

/*
 * To compile a nested call, the driver only copies the name. Beside that, even reading the callee's
 * note at every call would be a noticeable cost, so the recorder caches the settled callees.
 */
static inline bool is_settled(Recorder *recorder, GLuint name) {
    GLuint64 *seen = &recorder->settled[name % SETTLED_SLOTS];
    GLuint64 key = nested_call_key(recorder, name);
    if (*seen != key && settle(recorder, name))
        *seen = key;
    return *seen == key;
}

/*
 * Counts a nested call for which no precaution was wanted, and always returns false. Such calls are
 * cheap, and many of them outweigh the cost of a few more cuts. So the purses are refilled each
 * time that their number doubles, from FIRST_REFILL on.
 */
static inline bool leave_uncut(Recorder *recorder) {
    unsigned count = ++recorder->uncut;
    for (int i = 0; !(count & (count - 1)) && count >= FIRST_REFILL && i < PURSE_COUNT; i++)
        recorder->shared->spent[i] = 0;
    return false;
}

static bool is_worth_a_cut(const Recorder *recorder, const Step *call, Purse purse) {
    if (!recorder_has_share(recorder))
        return false;
    if (call->kind == STEP_CALL_MANY)
        return call->callees.count <= LONGEST_ARRAY &&
               recorder->precautions < repeats_allowed[purse];
    const Script *script = recorder->script;
    int repeats = 0;
    for (size_t i = 0; script && i < MIN(script->count, STEPS_SEARCHED); i++)
        repeats += script->steps[i].kind == STEP_CALL && script->steps[i].list == call->list;
    return repeats < repeats_allowed[purse];
}

static bool should_cut(Recorder *recorder, const Step *call) {
    Callees callees = step_callees(call);
    SharedLists *shared = recorder->shared;
    GLsizei known = callees.trust ? callees.count : 0;
    Need need = NEED_NOTHING;
    int height = 0;
    for (GLsizei i = 0; i < known; i++) {
        GLuint name = callees_name(&callees, i);
        if (name == recorder->name && name == recorder->segment && call->kind == STEP_CALL)
            /* The list calls its own old definition, which a cut would replace with the head. */
            return false;
        Script *script = shared_lists_find_replayed(shared, name);
        need = MAX(need, script ? script->need : shared_lists_is_hidden(shared, name) * NEED_CUT);
        script_release(script);
        height = MAX(height, PEEK(notes_find(&shared->notes, name)->height));
    }
    recorder->is_frame |= need == NEED_BUFFER;
    Purse purse = recorder->is_frame             ? PURSE_FRAME
                  : call->kind == STEP_CALL_MANY ? PURSE_TEXT
                  : height                       ? PURSE_DEFINED
                                                 : PURSE_UNDEFINED;
    if (need >= NEED_CUT || (height >= DEEP && !recorder->in_primitive))
        return true;
    bool asks = is_worth_a_cut(recorder, call, purse);
    if (asks && recorder_afford(recorder, purse))
        return true;
    recorder->height = MAX(recorder->height, height);
    for (GLsizei i = 0; i < known; i++)
        notes_set_caller(&shared->notes, callees_name(&callees, i), recorder->name);
    return !asks && leave_uncut(recorder);
}

bool nested_call_list(Recorder *recorder, GLuint name) {
    recorder->base_is_set = false;
    if (recorder->name && is_settled(recorder, name))
        return leave_uncut(recorder);
    Step call = {STEP_CALL, .list = name};
    return name && (!recorder->name || should_cut(recorder, &call)) &&
           recorder_take_step(recorder, call);
}

bool nested_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists) {
    Callees callees = {count, type, lists, recorder->base, BASE_CERTAIN};
    size_t width = callees_width(&callees);
    if (!width || !recorder->name)
        return width && recorder_take_step(recorder, (Step){STEP_CALL_MANY, .callees = callees});
    /*
     * Unless the list has just set the base, we must guess what it will be when the list runs. The
     * latest base is likely. But if that is 0 and the offsets are as narrow as characters, they are
     * taken for text whose font will be chosen later, so the callees are unknown.
     */
    if (!recorder->base_is_set && !PEEK(recorder->shared->copies_called_lists))
        callees.trust = recorder->base || width > 2 ? BASE_LIKELY : BASE_UNKNOWN;
    recorder->base_is_set = false;
    GLsizei settled = 0;
    while (callees.trust && settled < count &&
           is_settled(recorder, callees_name(&callees, settled)))
        settled++;
    if (settled == count)
        return leave_uncut(recorder);
    Step call = {STEP_CALL_MANY, .callees = callees};
    void *copy = should_cut(recorder, &call) ? calloc((size_t)count, width) : NULL;
    call.callees.offsets = copy ? memcpy(copy, lists, (size_t)count * width) : NULL;
    if (copy && recorder_take_step(recorder, call))
        return true;
    free(copy);
    return false;
}
