#include "loader/scopes.h"

#include "base/attributes.h"

/*
 * Finds the last object that was loaded at start-up. The program and the preloads are loaded first,
 * and then all their dependencies. So `data` keeps the highest rank (place in the order of loading)
 * of any dependency so far, and the search ends on reaching the object of that rank.
 */
static bool is_last_from_start(LoadedObject user, void *data) {
    int *last = data;
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(user, i)); i++) {
        /* Few dependencies rank above `last`. The first search quickly rules out the others. */
        int rank = object_named(name, *last).rank ? object_named(name, 0).rank : 0;
        *last = rank > *last ? rank : *last;
    }
    return user.rank >= *last;
}

bool scope_has_from_start(LoadedObject object) {
    static _Atomic int last;
    if (object.rank && !last)
        last = object_find(is_last_from_start, &(int){0}).rank;
    return object.rank && object.rank <= last;
}

/* An earlier object that depends on this one must have come in the same call of dlopen. */
LoadedObject scope_root(LoadedObject object) {
    LoadedObject user;
    while (object.rank > 1 && (user = object_needing(object, 0)).rank && user.rank < object.rank)
        object = user;
    return object;
}

/* The search is breadth first, as the ELF specification says in "Shared Object Dependencies". */
LoadedObject scope_exporting(LoadedObject root, const char *name) {
    const char *queue[1024];
    size_t count = 0;
    LoadedObject object = root;
    for (size_t next = 0; !object_symbol(object, name) || object_holds(object, scope_exporting);) {
        for (int i = 0; count < COUNT_OF(queue) && (queue[count] = object_dependency(object, i));
             i++) {
            size_t first = 0;
            while (first < count && !texts_are_equal(queue[first], queue[count]))
                first++;
            count += first == count; /* a name that is in the queue already is not added again */
        }
        if (next == count)
            return (LoadedObject){0};
        object = object_named(queue[next++], 0);
    }
    return object;
}
