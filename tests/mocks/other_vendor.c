/*
 * A libglvnd GLX vendor that is Mesa under another name, so that the library keeps its accumulation
 * buffer. With HEADROOM set, sums do not wrap at 1: it keeps every value at half its size.
 */
#include <GL/glx.h>
#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *(*mesa_function)(const GLubyte *name);

static void accum_at_half_size(GLenum op, GLfloat value) {
    GLfloat scale = op == GL_MULT ? 1 : op == GL_RETURN ? 2 : 0.5F;
    ((__typeof__(&glAccum))mesa_function((const GLubyte *)"glAccum"))(op, value * scale);
}

static const GLubyte *get_string(GLenum name) {
    static _Thread_local char version[256];
    const GLubyte *text = ((__typeof__(&glGetString))mesa_function((GLubyte *)"glGetString"))(name);
    if (name != GL_VERSION || !text)
        return text;
    snprintf(version, sizeof version, "%s", text);
    for (char *word; (word = strstr(version, "Mesa"));)
        *word = 'L';
    return (const GLubyte *)version;
}

/* Mesa answers 0 while a framebuffer object is bound. Another driver may give the window's bits. */
static void get_floats(GLenum name, GLfloat *values) {
    ((__typeof__(&glGetFloatv))mesa_function((const GLubyte *)"glGetFloatv"))(name, values);
    if (name == GL_ACCUM_RED_BITS)
        *values = 16;
}

static void *get_function(const GLubyte *name) {
    if (!strcmp((const char *)name, "glGetFloatv") && getenv("WINDOW_BITS"))
        return (void *)get_floats;
    if (!strcmp((const char *)name, "glAccum") && getenv("HEADROOM"))
        return (void *)accum_at_half_size;
    return strcmp((const char *)name, "glGetString") ? mesa_function(name) : (void *)get_string;
}

#include "start_mesa_vendor.h"
