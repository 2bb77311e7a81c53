/* Stores scripts, and compiles them in the driver. recorder.h defines this folder's words. */
#include "lists/script.h"

#include "loader/real.h"

#include <stdint.h>
#include <stdlib.h>

void script_release(Script *script) {
    if (!script || --script->references)
        return;
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_CALL_MANY)
            free((void *)script->steps[i].callees.offsets);
    }
    free(script->steps);
    free(script);
}

bool script_reserve(Script **slot, GLuint name, size_t more) {
    if (!*slot && (*slot = malloc(sizeof **slot)))
        **slot = (Script){.name = name, .references = 1};
    Script *script = *slot;
    if (!script || script->count + more <= script->capacity)
        return script;
    size_t capacity = script->capacity * 2 + more;
    Step *steps = reallocarray(script->steps, capacity, sizeof *steps);
    if (steps) {
        script->steps = steps;
        script->capacity = capacity;
    }
    return steps;
}

static void compile_action(const Action *action) {
    if (action->call == SYMBOL_glAccum)
        REAL(glAccum)(action->what, action->value);
    else if (action->call == SYMBOL_glClear)
        REAL(glClear)(action->what);
    else if (action->call == SYMBOL_glBeginConditionalRender)
        REAL(glBeginConditionalRender)(action->name, action->what);
    else
        REAL(glEndConditionalRender)();
}

void script_compile(const Script *script, size_t first, GLuint list) {
    REAL(glNewList)(list, GL_COMPILE);
    for (const Step *step = script->steps + first; step < script->steps + script->count; step++) {
        if (step->kind == STEP_ACTION)
            compile_action(&step->action);
        else if (step->kind == STEP_CALL_MANY)
            REAL(glCallLists)(step->callees.count, step->callees.type, step->callees.offsets);
        else
            driver_call_list(step->list);
    }
    REAL(glEndList)();
}

/*
 * Mesa's threaded dispatch merges neighbouring glCallList calls into one glCallLists, and so adds
 * the list base to them. An empty glCallLists keeps them apart, and is legal anywhere.
 */
void driver_call_list(GLuint list) {
    REAL(glCallLists)(0, GL_UNSIGNED_INT, &list);
    REAL(glCallList)(list);
}

void driver_empty_list(GLuint list) {
    REAL(glNewList)(list, GL_COMPILE);
    REAL(glEndList)();
}

size_t callees_width(const Callees *callees) {
    static const GLubyte widths[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; /* GL_BYTE to GL_4_BYTES */
    GLenum type = callees->type - GL_BYTE;
    return callees->count > 0 && callees->offsets && type < sizeof widths ? widths[type] : 0;
}

GLuint callees_offset(Callees callees, GLsizei index) {
    const void *offsets = callees.offsets;
    switch (callees.type) {
    case GL_BYTE:
        return (GLuint)(int)((const GLbyte *)offsets)[index];
    case GL_SHORT:
        return (GLuint)((const GLshort *)offsets)[index];
    case GL_UNSIGNED_SHORT:
        return ((const GLushort *)offsets)[index];
    case GL_INT:
    case GL_UNSIGNED_INT:
        return ((const GLuint *)offsets)[index];
    case GL_FLOAT: {
        GLfloat value = ((const GLfloat *)offsets)[index];
        return value >= -0x1p31F && value < 0x1p32F ? (GLuint)(int64_t)value : 0;
    }
    default: { /* GL_2_BYTES and its like put the most significant byte first */
        GLuint value = 0;
        for (size_t width = callees_width(&callees), i = 0; i < width; i++)
            value = value << 8 | ((const GLubyte *)offsets)[(size_t)index * width + i];
        return value;
    }
    }
}
