/* The X server, for GLX and for EGL's windows. Xlib is opened at run time, as GL is. */
#ifndef GLACCUM_CLI_PROBE_X11_H
#define GLACCUM_CLI_PROBE_X11_H

#include <X11/Xlib.h>
#include <stdbool.h>

extern Display *x11_display;

/* Returns why it failed, or NULL. Later calls keep the first connection. */
const char *x11_connect(void);

/* Whether the server has refused a request since the last call. */
bool x11_refused(void);

/* Unmapped. None where there is no such visual. */
Window x11_create_window(VisualID visual, int width, int height);

/* Shows the latest window. Probes that run at once each need a `place` of their own. */
void x11_map_window(int place);

#endif
