#include "winsys/visual_request.h"

#include "base/log.h"

#include <stdlib.h>

/* No driver offers a larger size, so the search for a size that is on offer starts here at most. */
enum { LARGEST_OFFER = 128 };

/* clang-format off */
#define NEEDED(name) {#name, name, false}
#define SPARE(name) {#name, name, true}

/*
 * The attributes that we try lowering, in order of priority: an earlier one gets its best value
 * first. Less of a NEEDED one would change what a program draws; a SPARE one may be lowered.
 */
static const struct { const char *text; int name; bool spare; } attributes[] = {
    NEEDED(GLX_DOUBLEBUFFER), NEEDED(GLX_STEREO), NEEDED(GLX_LEVEL), NEEDED(GLX_X_VISUAL_TYPE),
    NEEDED(GLX_TRANSPARENT_TYPE), NEEDED(GLX_CONFIG_CAVEAT), NEEDED(GLX_RED_SIZE),
    NEEDED(GLX_GREEN_SIZE), NEEDED(GLX_BLUE_SIZE), NEEDED(GLX_ALPHA_SIZE), NEEDED(GLX_BUFFER_SIZE),
    NEEDED(GLX_STENCIL_SIZE), SPARE(GLX_DEPTH_SIZE), SPARE(GLX_SAMPLES), SPARE(GLX_SAMPLE_BUFFERS),
    SPARE(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB), SPARE(GLX_AUX_BUFFERS),
};
/* clang-format on */
enum { ATTRIBUTE_COUNT = sizeof attributes / sizeof *attributes };

void *visual_request_ask(const VisualRequest *request, const int *list) {
    if (request->syntax == VISUAL_LIST)
        return ((glXChooseVisual_fn)request->next)(request->display, request->screen, (int *)list);
    return ((glXChooseFBConfig_fn)request->next)(request->display, request->screen, list,
                                                 request->count);
}

static bool is_met(VisualRequest request, const int *list) {
    request.count = &(int){0};
    void *answer = visual_request_ask(&request, list);
    bool met = answer;
    free(answer); /* XFree does no more than this, and we do not link libX11 */
    return met;
}

/*
 * Puts the attribute back into `list` with the highest value, up to `asked`, that the driver can
 * meet, and returns that value. If there is none, the attribute stays out of the list.
 */
static int put_best(const VisualRequest *request, int *list, int name, int asked) {
    int value = asked;
    do {
        attribute_list_put(list, request->syntax, name, value);
        if (is_met(*request, list))
            return value;
        attribute_list_take(list, request->syntax, name, &value);
        value = value > LARGEST_OFFER ? LARGEST_OFFER : value;
    } while (value > 0 && --value > 0);
    return !asked; /* if False was refused, True must be on offer; otherwise the best is 0 */
}

bool visual_request_lower(const VisualRequest *request, int *list, bool accepting) {
    int asked[ATTRIBUTE_COUNT];
    bool present[ATTRIBUTE_COUNT];
    for (int i = 0; i < ATTRIBUTE_COUNT; i++)
        present[i] = attribute_list_take(list, request->syntax, attributes[i].name, &asked[i]);
    const char *cure = accepting ? "; gave up the difference" : "; --visuals=nearest accepts that";
    bool usable = true;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        int best = present[i] ? put_best(request, list, attributes[i].name, asked[i]) : asked[i];
        if (best == asked[i])
            continue;
        if (!is_met(*request, list))
            return false; /* what blocks it is not in our table */
        usable &= attributes[i].spare && (best > 0 || attributes[i].name != GLX_DEPTH_SIZE);
        log_at(LOG_INFO, "%s: %s %d was asked for, and the best on offer is %d%s",
               visual_request_name(request), attributes[i].text, asked[i], best,
               usable ? cure : "");
    }
    return usable;
}
