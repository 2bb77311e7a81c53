/* A request for a GLX visual or for configs, and the search for what blocks it. */
#ifndef GLACCUM_WINSYS_VISUAL_REQUEST_H
#define GLACCUM_WINSYS_VISUAL_REQUEST_H

#include "base/symbols.h"
#include "winsys/attribute_list.h"

typedef struct {
    ListSyntax syntax;
    AnyFunction next;
    Display *display;
    int screen;
    int *count; /* of configs */
} VisualRequest;

static inline const char *visual_request_name(const VisualRequest *request) {
    return request->syntax == VISUAL_LIST ? "glXChooseVisual" : "glXChooseFBConfig";
}

/* The driver's answer: an XVisualInfo, or an array of configs. */
void *visual_request_ask(const VisualRequest *request, const int *list);

/*
 * Lowers a `list` that the driver cannot meet to the nearest that it can, and logs each difference.
 * False if that takes more than a program can do without. `accepting` only words the log.
 */
bool visual_request_lower(const VisualRequest *request, int *list, bool accepting);

#endif
