/* The classic way to a GLX window. Include after a GLX header and client.h. */
#ifndef TESTS_GLX_WINDOW_H
#define TESTS_GLX_WINDOW_H

static inline void enter_glx_window(Display *display, XVisualInfo *visual) {
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 32, 32, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

static inline Display *open_glx_window(void) {
    Display *display = XOpenDisplay(NULL);
    require(display, "display");
    XVisualInfo *visual = glXChooseVisual(
        display, 0,
        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_ACCUM_RED_SIZE, 16, None});
    require(visual, "visual");
    enter_glx_window(display, visual);
    return display;
}

#endif
