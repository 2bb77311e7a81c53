/*
 * Anti-aliases a triangle in a core-profile context, with no preload, and prints it.
 *
 *     cc core_profile.c headless.c $(pkg-config --cflags --libs glaccum epoxy)
 */
#include <epoxy/gl.h>

#include <glaccum.h> /* after the GL header */

#include "headless.h"

#include <stdio.h>

enum { WIDTH = 48, HEIGHT = 12, GRID = 4 };

static void attach(GLuint program, GLenum stage, const char *source) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static GLuint use_triangle_program(void) {
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER,
           "#version 150\n"
           "uniform vec2 jitter;\n"
           "const vec2 corners[3] = vec2[](vec2(-0.9, -0.8), vec2(0.9, -0.3), vec2(-0.3, 0.9));\n"
           "void main() { gl_Position = vec4(corners[gl_VertexID] + jitter, 0, 1); }");
    attach(program, GL_FRAGMENT_SHADER,
           "#version 150\nout vec4 color; void main() { color = vec4(1); }");
    glLinkProgram(program);
    glUseProgram(program);
    GLuint vertex_array = 0;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    return program;
}

int main(void) {
    if (!headless_open(WIDTH, HEIGHT, true))
        return 1;
    GLint jitter = glGetUniformLocation(use_triangle_program(), "jitter");

    glClear(GL_ACCUM_BUFFER_BIT);
    for (int y = 0; y < GRID; y++) {
        for (int x = 0; x < GRID; x++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glUniform2f(jitter, 2.0F * (float)x / GRID / WIDTH, 2.0F * (float)y / GRID / HEIGHT);
            glDrawArrays(GL_TRIANGLES, 0, 3);
            glAccum(GL_ACCUM, 1.0F / (GRID * GRID));
        }
    }
    glAccum(GL_RETURN, 1);

    GLubyte pixels[HEIGHT][WIDTH];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, pixels);
    for (int y = HEIGHT - 1; y >= 0; y--) {
        for (int x = 0; x < WIDTH; x++)
            putchar(" .:-=+*#"[pixels[y][x] / 32]);
        putchar('\n');
    }
    return glGetError() != GL_NO_ERROR;
}
