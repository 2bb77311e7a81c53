/*
 * Makes its first calls of hooked functions in a thread, while it holds both of the loader's locks:
 * from within dl_iterate_phdr, in a destructor. It uses EGL, or else Xlib and no GL. It is a
 * plugin, and a PROGRAM too.
 */
#include "../clients/egl_pbuffer.h"

#include <GL/gl.h>
#include <X11/Xlib.h>
#include <link.h>
#include <pthread.h>
#include <stdio.h>

#ifdef EGL
static EGLDisplay display;
static EGLContext context;

__attribute__((constructor)) static void start(void) {
    enter_egl_pbuffer();
    display = eglGetCurrentDisplay();
    context = eglGetCurrentContext();
}

static void *call(void *unused) {
    glClear(0);
    glBindTexture(GL_TEXTURE_2D, 0);
    printf("answers %u %u\n", glGetError(), eglDestroyContext(display, context));
    return unused;
}
#else
static Display *display;
static Window window;

__attribute__((constructor)) static void start(void) {
    display = XOpenDisplay(NULL);
    window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
}

static void *call(void *unused) {
    int destroyed = XDestroyWindow(display, window);
    printf("answers %d %d\n", XCloseDisplay(display), destroyed);
    return unused;
}
#endif

static int call_in_a_thread(struct dl_phdr_info *object, size_t size, void *data) {
    (void)object, (void)size;
    pthread_t thread;
    pthread_create(&thread, NULL, call, data);
    pthread_join(thread, NULL);
    return 1;
}

#ifdef PROGRAM
int main(void) {
    return !dl_iterate_phdr(call_in_a_thread, NULL);
}
#else
__attribute__((destructor)) static void finish(void) {
    dl_iterate_phdr(call_in_a_thread, NULL);
}
#endif
