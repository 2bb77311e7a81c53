#include "lists/hidden.h"

#include "base/real.h"

#include <stdlib.h>

void hidden_finish(HiddenLists *hidden) {
    free(hidden->owned);
    free(hidden->idle);
}

static bool grow(HiddenLists *hidden) {
    GLuint capacity = hidden->capacity * 2 + 64;
    bool *owned = reallocarray(hidden->owned, capacity, sizeof *owned);
    if (owned)
        hidden->owned = owned;
    GLuint *idle = reallocarray(hidden->idle, capacity, sizeof *idle);
    if (idle)
        hidden->idle = idle;
    if (owned && idle)
        hidden->capacity = capacity;
    return owned && idle;
}

GLuint hidden_take(HiddenLists *hidden) {
    if (hidden->idle_count)
        return hidden->idle[--hidden->idle_count];
    while (hidden->count < hidden->capacity || grow(hidden)) {
        GLuint name = FIRST_HIDDEN_LIST + hidden->count;
        bool unused = !REAL(glIsList)(name);
        hidden->owned[hidden->count++] = unused;
        if (unused)
            return name;
    }
    return 0;
}

bool hidden_owns(const HiddenLists *hidden, GLuint name) {
    GLuint index = name - FIRST_HIDDEN_LIST;
    return index < hidden->count && hidden->owned[index];
}

void hidden_return(HiddenLists *hidden, GLuint name) {
    if (hidden_owns(hidden, name))
        hidden->idle[hidden->idle_count++] = name;
}

void hidden_delete(HiddenLists *hidden, GLuint name) {
    if (hidden_owns(hidden, name))
        REAL(glDeleteLists)(name, 1);
    hidden_return(hidden, name);
}
