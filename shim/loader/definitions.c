#include "loader/definitions.h"

#include "base/attributes.h"
#include "loader/libc.h"
#include "loader/scopes.h"
#include "loader/served.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

/*
 * A search reads the loaded objects under a lock that keeps them from being unloaded, and must not
 * call dlsym or dlopen meanwhile. When it needs one of those, it sets `must_ask` (for dlsym) or
 * `to_pin` (for dlopen, to keep an object loaded). definition_of then makes the call, and runs the
 * search again with the answer.
 */
typedef struct {
    const char *name;
    Reference reference;
    void *global, *pinned; /* the answers of dlsym and of libc_pin */

    LoadedObject found;
    bool is_global, is_served, must_ask;
    char to_pin[PATH_MAX];
} Search;

/* Nothing in ELF says which objects were opened with RTLD_GLOBAL, so for those dlsym is asked. */
static void find_in_scopes(Search *search, LoadedObject user) {
    const char *name = search->name;
    LoadedObject next = object_exporting(name, object_ours().rank);
    LoadedObject local = {0};
    search->is_global = search->global || scope_has_from_start(next);
    if (scope_has_from_start(next))
        local = next;
    else if (search->reference.kind == BY_UNSEEN) /* the caller's scope is unknown, so we guess */
        local = served_first_gl().rank ? served_provider(name, false) : next;
    else if (!scope_has_from_start(user))
        local = scope_exporting(scope_root(user), name);
    /* A later dlopen of something that depends on the user adds its local scope to the user's. */
    bool looks_on = search->reference.kind == BY_DLSYM && next.rank && !scope_has_from_start(user);
    for (LoadedObject later = user;
         looks_on && !local.rank && (later = object_needing(user, later.rank)).rank;)
        local = scope_exporting(scope_root(later), name);
    search->found = search->global ? object_at(search->global) : local;
    search->must_ask = !search->is_global && next.rank &&
                       (local.rank != next.rank || object_exporting(name, next.rank).rank);
    /*
     * Mesa's driver for libglvnd joins the global scope when the first context is made, and a
     * search then finds its functions in place of libGL's. Such a function counts as served if the
     * one in the local scope is served, or if the local scope has none.
     */
    bool stands_in = served_is_driver(search->found);
    search->is_served =
        (stands_in && !local.rank) || served_has(stands_in ? local : search->found, name);
}

static void find(Search *search) {
    ReferenceKind kind = search->reference.kind;
    LoadedObject user = object_at(search->reference.user);
    if (kind == BY_US || kind == BY_US_PAST_PRELOADS) {
        search->found = served_provider(search->name, kind == BY_US);
        search->is_served = search->found.rank;
    } else if (kind == BY_HANDLE) {
        search->found = scope_exporting(object_at(search->reference.library), search->name);
        search->is_served = served_has(search->found, search->name);
    } else {
        find_in_scopes(search, user);
    }
    /*
     * A GL library, a layer such as gl4es or a later preload may look a function up for its own
     * use. That reference is not the program's, so it gets no hook. We know such an object because
     * it exports the same function itself, or because the library that has the function depends on
     * it.
     */
    if (!search->is_global && user.rank > object_ours().rank &&
        (object_has_function(user, search->name) || object_needs(search->found, user)))
        search->is_served = false;
}

static bool find_and_keep(UNUSED LoadedObject first, void *data) {
    Search *search = data;
    find(search);
    LoadedObject found = search->found;
    bool must_stay = search->is_served || search->is_global || search->reference.kind == BY_UNSEEN;
    bool stays = scope_has_from_start(found) || object_holds(found, search->pinned) ||
                 served_holds(object_table(found, DT_SYMTAB));
    search->to_pin[0] = '\0';
    if (found.rank && must_stay && !stays)
        strncat(search->to_pin, found.path, sizeof search->to_pin - 1);
    else if (search->is_served)
        served_keep(found);
    return true;
}

Definition definition_of(const char *name, Reference reference) {
    int host_errno = errno;
    Search search = {name, .reference = reference};
    libc_hold_objects(find_and_keep, &search);
    if (search.must_ask || (reference.kind == BY_DLSYM && !search.found.rank)) {
        if ((search.global = libc_lookup(RTLD_NEXT, name)))
            libc_hold_objects(find_and_keep, &search);
        else if (reference.kind != BY_DLSYM)
            dlerror(); /* our failure is not the program's to see */
    }
    if (search.to_pin[0] && (search.pinned = libc_pin(search.to_pin)))
        libc_hold_objects(find_and_keep, &search);
    errno = host_errno;
    /* If `to_pin` is still set, the object was unloaded before we could keep it loaded. */
    const ElfSymbol *symbol = search.to_pin[0] ? NULL : object_symbol(search.found, name);
    if (!symbol)
        return (Definition){.address = search.global};
    return (Definition){object_address_of(search.found, symbol), symbol->st_size,
                        !object_has_function(search.found, name), search.is_global,
                        search.is_served};
}

typedef struct {
    const char *name;
    const void *after; /* NULL once the search has passed its object */
    bool is_ours;
} Question;

/* The search stops at this library, since some preloads call dlsym for each call that they wrap. */
static bool settles(LoadedObject object, void *data) {
    Question *question = data;
    bool counts = !question->after, is_us = object_holds(object, (void *)settles);
    question->after = object_holds(object, (void *)question->after) ? NULL : question->after;
    question->is_ours = is_us && counts;
    return is_us || (counts && object_symbol(object, question->name));
}

bool definition_is_ours(const char *name, const void *after) {
    Question question = {name, .after = after};
    return libc_hold_objects(settles, &question).rank && question.is_ours;
}
