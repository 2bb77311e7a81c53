/* sleeper SCENE [awake]: does something before its first use of the buffer, then averages. */
#include "egl_pbuffer.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include <csetjmp>
#include <cstdio>
#include <map>
#include <string>

static void average() {
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_LOAD, 0.5F);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
}

static std::jmp_buf way_out;

static void provoke(GLDEBUGPROC callback) {
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(callback, nullptr);
    glBindTexture(0x1234, 1);
    std::puts("the callback returned");
}

static void recover_and_average() {
    glDebugMessageCallback(nullptr, nullptr);
    glGetError();
    average();
}

static void after_longjmp() {
    if (!setjmp(way_out))
        provoke([](GLenum, GLenum, GLuint, GLenum, GLsizei, const GLchar *, const void *) {
            std::longjmp(way_out, 1);
        });
    recover_and_average();
}

static void after_exception() {
    try {
        provoke(
            [](GLenum, GLenum, GLuint, GLenum, GLsizei, const GLchar *, const void *) { throw 1; });
    } catch (int) {
        recover_and_average();
    }
}

static void draw_nothing() {
    glBegin(GL_POINTS);
    glVertex2i(9, 9);
    glEnd();
}

/* It must run whole and once, and the names that come after must be the usual ones. */
template <void (*start)(), GLenum mode> static void outer_list_first() {
    GLuint outer = glGenLists(2);
    glNewList(outer, mode);
    start();
    glCallList(outer + 1);
    glTranslatef(1, 0, 0);
    glEndList();
    glNewList(outer + 1, GL_COMPILE);
    average();
    glEndList();
    glLoadIdentity();
    glCallList(outer);
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    GLuint next = glGenLists(1);
    std::printf("moved by %g, and the next name is %u\n", matrix[12], next);
    for (GLuint name = outer + 2; name < 2000; name++)
        if (name != next && glIsList(name))
            std::puts("a list of ours shows");
    for (int i = 0; i < 1000; i++) {
        glNewList(glGenLists(1), GL_COMPILE);
        glEndList();
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(outer);
}

static void in_the_first_list() {
    glNewList(1, GL_COMPILE);
    draw_nothing();
    average();
    glEndList();
    glCallList(1);
}

static void after_unused_clears() {
    glClear(GL_ACCUM_BUFFER_BIT);
    glClear(GL_ACCUM_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
    average();
}

int main(int count, char **arguments) {
    const std::map<std::string, void (*)()> scenes = {
        {"longjmp", after_longjmp},
        {"exception", after_exception},
        {"outer", outer_list_first<glLoadIdentity, GL_COMPILE>},
        {"outer-vertices", outer_list_first<draw_nothing, GL_COMPILE>},
        {"outer-executed", outer_list_first<draw_nothing, GL_COMPILE_AND_EXECUTE>},
        {"first-list", in_the_first_list},
        {"unused-clears", after_unused_clears},
    };
    enter_egl_pbuffer();
    if (count > 2)
        glAccum(GL_LOAD, 1);
    scenes.at(arguments[1])();
    GLubyte pixel[4] = {};
    glReadPixels(5, 5, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    std::printf("grey %d error %u\n", pixel[0], glGetError());
}
