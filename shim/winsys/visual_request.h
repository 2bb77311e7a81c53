/*
 * A call of glXChooseVisual or glXChooseFBConfig, and the search for the attributes that keep the
 * driver from meeting it.
 */
#ifndef GLACCUM_WINSYS_VISUAL_REQUEST_H
#define GLACCUM_WINSYS_VISUAL_REQUEST_H

#include "base/symbols.h"
#include "winsys/attribute_list.h"

typedef struct {
    ListSyntax syntax;
    AnyFunction next; /* the driver's function */
    Display *display;
    int screen;
    int *count; /* receives the number of configs, for glXChooseFBConfig */
} VisualRequest;

static inline const char *visual_request_name(const VisualRequest *request) {
    return request->syntax == VISUAL_LIST ? "glXChooseVisual" : "glXChooseFBConfig";
}

/* Asks the driver, and returns its answer: an XVisualInfo, an array of configs, or NULL. */
void *visual_request_ask(const VisualRequest *request, const int *list);

/*
 * Lowers a `list` that the driver cannot meet to the nearest that it can, and logs each difference.
 * Returns false if that means giving up something that a program cannot do without. `accepting`
 * says whether the caller will use the lowered list, and affects only the wording of the log.
 */
bool visual_request_lower(const VisualRequest *request, int *list, bool accepting);

#endif
