#include "lists/script.h"

#include "base/real.h"

#include <stdlib.h>

Script *script_create(GLuint name) {
    Script *script = calloc(1, sizeof *script);
    if (script) {
        script->name = name;
        script->references = 1;
    }
    return script;
}

void script_release(Script *script) {
    if (!script || --script->references)
        return;
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_CALL_MANY)
            free(script->steps[i].offsets);
    }
    free(script->steps);
    free(script);
}

bool script_reserve(Script *script, size_t more) {
    if (script->count + more <= script->capacity)
        return true;
    size_t capacity = script->capacity * 2 + more;
    Step *steps = reallocarray(script->steps, capacity, sizeof *steps);
    if (!steps)
        return false;
    script->steps = steps;
    script->capacity = capacity;
    return true;
}

void script_append(Script *script, Step step) {
    script->steps[script->count++] = step;
}

void script_append_calls(Script *script, GLsizei count, GLuint *offsets) {
    script_append(script, (Step){.kind = STEP_CALL_MANY, .count = count, .offsets = offsets});
    script->calls_blindly = true;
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

bool list_array_is_valid(GLsizei count, GLenum type, const void *lists) {
    return count > 0 && lists && type >= GL_BYTE && type <= GL_4_BYTES;
}

static GLuint big_endian(const GLubyte *lists, size_t width, GLsizei index) {
    GLuint value = 0;
    for (size_t i = 0; i < width; i++)
        value = value << 8 | lists[(size_t)index * width + i];
    return value;
}

GLuint list_offset(GLenum type, const void *lists, GLsizei index) {
    switch (type) {
    case GL_BYTE:
        return (GLuint)(int)((const GLbyte *)lists)[index];
    case GL_UNSIGNED_BYTE:
        return ((const GLubyte *)lists)[index];
    case GL_SHORT:
        return (GLuint)((const GLshort *)lists)[index];
    case GL_UNSIGNED_SHORT:
        return ((const GLushort *)lists)[index];
    case GL_FLOAT: {
        GLfloat value = ((const GLfloat *)lists)[index];
        return value >= -0x1p31F && value < 0x1p32F ? (GLuint)(long long)value : 0;
    }
    case GL_2_BYTES:
    case GL_3_BYTES:
    case GL_4_BYTES:
        return big_endian(lists, type - GL_2_BYTES + 2, index);
    default:
        return ((const GLuint *)lists)[index];
    }
}
