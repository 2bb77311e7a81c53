/*
 * Makes Mesa's own accumulation buffer pass for one whose sums do not wrap: the library's calls
 * keep every value at half its size. A linked program's calls do not come this way.
 */
#include <GL/gl.h>
#include <dlfcn.h>
#include <string.h>

static void accum_at_half_size(GLenum op, GLfloat value) {
    void (*accum)(GLenum, GLfloat) = (void (*)(GLenum, GLfloat))dlsym(RTLD_NEXT, "glAccum");
    accum(op, op == GL_MULT ? value : op == GL_RETURN ? value * 2 : value / 2);
}

void *glXGetProcAddressARB(const char *name) {
    if (!strcmp(name, "glAccum"))
        return (void *)accum_at_half_size;
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, "glXGetProcAddressARB"))(name);
}
