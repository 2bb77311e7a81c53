/* With LIBRARY, an Xlib under another name, whose displays are numbers. Else a plugin that uses it.
 */
#include "plugin.h"

#include <stdio.h>

int XCloseDisplay(long display);

#ifdef LIBRARY
int XCloseDisplay(long display) {
    return (int)display + 1;
}
#else
static void nothing(void) {}

static unsigned prepare(void) {
    return 41;
}

static void close_display(unsigned display) {
    printf("xlib answers %d\n", XCloseDisplay(display));
}

static void report(const char *verb) {
    (void)verb;
}

const Plugin plugin = {nothing, prepare, close_display, report, nothing, nothing};
#endif
