/* A preload between the library and the driver, which counts what display lists cost there. */
#include "list_spy.h"

#include <GL/gl.h>
#include <dlfcn.h>

ListSpy list_spy;

#define DRIVER(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

void glNewList(GLuint list, GLenum mode) {
    list_spy.compiled++;
    list_spy.alive += list && !DRIVER(glIsList)(list);
    DRIVER(glNewList)(list, mode);
    list_spy.latest = list;
}

GLuint glGenLists(GLsizei range) {
    GLuint first = DRIVER(glGenLists)(range);
    list_spy.alive += first ? range : 0;
    return first;
}

void glDeleteLists(GLuint list, GLsizei range) {
    for (GLsizei i = 0; i < range; i++)
        list_spy.alive -= DRIVER(glIsList)(list + i);
    DRIVER(glDeleteLists)(list, range);
}

void glCallList(GLuint list) {
    list_spy.calls++;
    DRIVER(glCallList)(list);
}

GLboolean glIsList(GLuint list) {
    list_spy.questions++;
    return DRIVER(glIsList)(list);
}

void glGetFloatv(GLenum name, GLfloat *values) {
    list_spy.questions++;
    DRIVER(glGetFloatv)(name, values);
}

void glGetIntegerv(GLenum name, GLint *values) {
    list_spy.questions++;
    DRIVER(glGetIntegerv)(name, values);
}
