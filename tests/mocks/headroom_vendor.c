/*
 * A libglvnd GLX vendor that is Mesa with an accumulation buffer whose sums do not wrap at 1: it
 * keeps every value at half its size.
 */
#include <GL/glx.h>
#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <string.h>

static void *(*mesa_function)(const GLubyte *name);

static void accum_at_half_size(GLenum op, GLfloat value) {
    GLfloat scale = op == GL_MULT ? 1 : op == GL_RETURN ? 2 : 0.5F;
    ((__typeof__(&glAccum))mesa_function((const GLubyte *)"glAccum"))(op, value * scale);
}

static void *get_function(const GLubyte *name) {
    return strcmp((const char *)name, "glAccum") ? mesa_function(name) : (void *)accum_at_half_size;
}

#include "start_mesa_vendor.h"
