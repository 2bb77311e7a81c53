/* A plain GLX program that wants four samples and the buffer, which no visual of Mesa's has. */
#include <GL/glx.h>

#include "scene.h"

static void wait_for(Display *display, Window window, int type) {
    XEvent event;
    do
        XWindowEvent(display, window, StructureNotifyMask, &event);
    while (event.type != type);
}

int main(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    XVisualInfo *visual =
        glXChooseVisual(display, DefaultScreen(display),
                        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_SAMPLE_BUFFERS, 1,
                                GLX_SAMPLES, 4, GLX_ACCUM_RED_SIZE, 16, None});
    if (!visual)
        return NO_VISUAL;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = StructureNotifyMask};
    Window window =
        XCreateWindow(display, root, 0, 0, FIRST_WIDTH, FIRST_HEIGHT, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWBorderPixel | CWEventMask, &attributes);
    XMapWindow(display, window);
    wait_for(display, window, MapNotify);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    draw_and_report(FIRST_WIDTH, FIRST_HEIGHT);
    glXSwapBuffers(display, window);

    XResizeWindow(display, window, SECOND_WIDTH, SECOND_HEIGHT);
    wait_for(display, window, ConfigureNotify);
    draw_and_report(SECOND_WIDTH, SECOND_HEIGHT);
    return 0;
}
