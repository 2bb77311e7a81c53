#include "x11.h"

#include "surface.h"

#include <X11/Xutil.h>
#include <dlfcn.h>

#define XLIB_FUNCTIONS(X)                                                                          \
    X(XCreateColormap)                                                                             \
    X(XCreateWindow)                                                                               \
    X(XGetVisualInfo)                                                                              \
    X(XMapRaised)                                                                                  \
    X(XMoveWindow)                                                                                 \
    X(XOpenDisplay)                                                                                \
    X(XSetErrorHandler)                                                                            \
    X(XSync)

static struct { XLIB_FUNCTIONS(FUNCTION_MEMBER) } api;

Display *x11_display;
static bool refused;
static Window latest_window;

static int note_refusal(Display *from, XErrorEvent *event) {
    (void)from;
    (void)event;
    refused = true;
    return 0;
}

const char *x11_connect(void) {
    void *library = dlopen("libX11.so.6", RTLD_LAZY);
    if (!(library XLIB_FUNCTIONS(AND_LOADED)))
        return "no libX11";
    /* A server resets when its last client leaves, and drops one that connects just then. */
    for (int attempt = 0; attempt < 2 && !x11_display; attempt++)
        x11_display = api.XOpenDisplay(NULL);
    if (!x11_display)
        return "no X display";
    api.XSetErrorHandler(note_refusal);
    return NULL;
}

bool x11_refused(void) {
    api.XSync(x11_display, False);
    bool answer = refused;
    refused = false;
    return answer;
}

Window x11_create_window(VisualID visual, int width, int height) {
    int count = 0;
    const XVisualInfo *info =
        api.XGetVisualInfo(x11_display, VisualIDMask, &(XVisualInfo){.visualid = visual}, &count);
    if (!info)
        return None;
    Window root = RootWindow(x11_display, info->screen);
    /* So that no window manager moves it, resizes it or gives it the focus. */
    XSetWindowAttributes attributes = {
        .override_redirect = True,
        .colormap = api.XCreateColormap(x11_display, root, info->visual, AllocNone)};
    latest_window = api.XCreateWindow(x11_display, root, 0, 0, (unsigned)width, (unsigned)height, 0,
                                      info->depth, InputOutput, info->visual,
                                      CWOverrideRedirect | CWColormap | CWBorderPixel, &attributes);
    return x11_refused() ? None : latest_window;
}

void x11_map_window(int place) {
    api.XMoveWindow(x11_display, latest_window, place * 2 * SURFACE_WIDTH, 0);
    api.XMapRaised(x11_display, latest_window);
    api.XSync(x11_display, False);
}
