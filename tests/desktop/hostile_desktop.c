/*
 * A window manager that gives every window another size, and keeps the whole screen covered. It
 * prints a line once it is in charge.
 */
#include <X11/Xlib.h>
#include <stdio.h>

static int ignore(Display *display, XErrorEvent *error) {
    (void)display, (void)error; /* a window may be gone before we get to it */
    return 0;
}

int main(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    Window root = DefaultRootWindow(display);
    Window cover = XCreateSimpleWindow(display, root, 0, 0, 4096, 4096, 0, 0, 0xFF00FF);
    XSetErrorHandler(ignore);
    XMapRaised(display, cover);
    XSelectInput(display, root, SubstructureRedirectMask | SubstructureNotifyMask);
    XSync(display, False);
    puts("ready");
    fflush(stdout);
    for (XEvent event; !XNextEvent(display, &event);) {
        if (event.type == MapRequest) {
            XResizeWindow(display, event.xmaprequest.window, 9, 300);
            XMapWindow(display, event.xmaprequest.window);
        }
        if (event.type == CreateNotify || event.type == MapNotify)
            XRaiseWindow(display, cover);
    }
    return 0;
}
