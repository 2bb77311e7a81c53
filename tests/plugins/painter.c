/*
 * A plugin that draws with the GL that it is linked with: by EGL, or by OSMESA or GLX. It reaches
 * glClear by a call, through a POINTER in its data, or by a TAIL call.
 */
#include "../clients/egl_pbuffer.h"
#include "plugin.h"

#include <GL/glx.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#if defined(OSMESA)
void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *share);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei width,
                            GLsizei height);

static void enter(void) {
    static GLubyte pixels[8][8][4];
    OSMesaMakeCurrent(OSMesaCreateContextExt(GL_RGBA, 0, 0, 16, NULL), pixels, GL_UNSIGNED_BYTE, 8,
                      8);
}
#elif defined(GLX)
static void enter(void) {
    Display *display = XOpenDisplay(NULL);
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(
        display, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None}, &count);
    GLXPbuffer pbuffer = glXCreatePbuffer(
        display, *configs, (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None});
    glXMakeCurrent(display, pbuffer,
                   glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True));
}
#else
static void enter(void) {
    enter_egl_pbuffer();
}
#endif

static unsigned prepare(void) {
    glClearColor(1, 0.2F, 0, 1);
    return GL_COLOR_BUFFER_BIT;
}

#if defined(POINTER)
static void (*volatile const clear_pointer)(GLbitfield) = glClear;
#define glClear clear_pointer
#endif

static void clear(unsigned mask) {
    glClear(mask);
#ifndef TAIL
    glFinish();
#endif
}

static void report(const char *verb) {
    GLubyte pixel[4] = {0};
    glReadPixels(5, 5, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf(NAME " %s %d %d %d error %u\n", verb, pixel[0], pixel[1], pixel[2], glGetError());
}

static void look_up(void) {
    void (*found)(GLbitfield) = (void (*)(GLbitfield))dlsym(RTLD_DEFAULT, "glClear");
    Dl_info place = {0};
    dladdr((void *)found, &place);
    printf(NAME " is given %s\n", strstr(place.dli_fname, "libglaccum") ? "a hook" : "its own");
    glClearColor(0, 0.4F, 1, 1);
    found(GL_COLOR_BUFFER_BIT);
    report("finds");
}

/* A quarter of red and half of green, over a clear value of 0.2. */
static void average(void) {
    glClearAccum(0.2F, 0.2F, 0.2F, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 3; i++) {
        glClearColor((float)(i == 0), (float)(i > 0), 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glAccum(GL_ACCUM, 0.25F);
    }
    glAccum(GL_RETURN, 1);
    report("averages");
}

const Plugin plugin = {enter, prepare, clear, report, look_up, average};
