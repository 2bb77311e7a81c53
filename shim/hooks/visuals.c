/* Choosing and describing GLX visuals and configs. */
#include "base/log.h"
#include "base/settings.h"
#include "base/summary.h"
#include "hooks/handlers.h"
#include "loader/real.h"
#include "winsys/visual_request.h"

#include <stdlib.h>
#include <string.h>

static bool replaces_native(void) {
    return settings()->mode == MODE_ALWAYS;
}

/*
 * Returns the driver's answer to the request. If there is none, or we are to replace the driver's
 * own buffer, it asks again without the accumulation bits.
 */
static void *choose(const VisualRequest *request, const int *list) {
    Relaxation relaxation;
    bool relaxable = attribute_list_relax(list, request->syntax, &relaxation);
    const int *bits = relaxation.accum_bits;
    void *answer = relaxable && replaces_native() ? NULL : visual_request_ask(request, list);
    if (relaxable && !answer) {
        int *rest = relaxation.without_accum;
        bool nearest = settings()->visuals == VISUALS_NEAREST;
        answer = visual_request_ask(request, rest);
        const char *success = answer ? "the rest is met" : "the nearest to the rest is taken";
        if (!answer && visual_request_lower(request, rest, nearest) && nearest)
            answer = visual_request_ask(request, rest);
        summary_count(TALLY_RELAXED);
        log_at(LOG_INFO, "%s: relaxed a request for %d/%d/%d/%d accumulation bits; %s",
               visual_request_name(request), bits[0], bits[1], bits[2], bits[3],
               answer ? success : "the driver cannot meet the rest either");
    } else if (!answer && attribute_list_asks_for_accum(list, request->syntax)) {
        log_at(LOG_INFO, "%s: GLX_ACCUM_*_SIZE %d/%d/%d/%d must be %d at most, and with GLX_RGBA",
               visual_request_name(request), bits[0], bits[1], bits[2], bits[3],
               MOST_REQUESTED_BITS);
    }
    free(relaxation.without_accum);
    return answer;
}

XVisualInfo *on_choose_visual(glXChooseVisual_fn next, Display *display, int screen, int *list) {
    VisualRequest request = {VISUAL_LIST, (AnyFunction)next, display, screen, NULL};
    return choose(&request, list);
}

/* Moves configs that have the driver's own buffer to the end, and otherwise keeps their order. */
static void move_native_configs_last(Display *display, GLXFBConfig *configs, int count) {
    int front = 0;
    for (int i = 0; i < count; i++) {
        GLXFBConfig config = configs[i];
        int bits = 0;
        REAL(glXGetFBConfigAttrib)(display, config, GLX_ACCUM_RED_SIZE, &bits);
        if (bits)
            continue;
        memmove(&configs[front + 1], &configs[front], (size_t)(i - front) * sizeof(GLXFBConfig));
        configs[front++] = config;
    }
}

GLXFBConfig *on_choose_config(glXChooseFBConfig_fn next, Display *display, int screen,
                              const int *list, int *count) {
    VisualRequest request = {CONFIG_LIST, (AnyFunction)next, display, screen, count};
    GLXFBConfig *configs = choose(&request, list);
    if (configs && replaces_native() && attribute_list_asks_for_accum(list, CONFIG_LIST))
        move_native_configs_last(display, configs, *count);
    return configs;
}

int on_get_visual_attribute(glXGetConfig_fn next, Display *display, XVisualInfo *visual, int name,
                            int *out) {
    int status = next(display, visual, name, out);
    if (status != Success || !attribute_is_accum_size(name))
        return status;
    int rgba = False, native = 0;
    next(display, visual, GLX_RGBA, &rgba);
    next(display, visual, GLX_ACCUM_RED_SIZE, &native);
    if (rgba && (!native || replaces_native()))
        *out = EMULATED_BITS;
    return status;
}

int on_get_config_attribute(glXGetFBConfigAttrib_fn next, Display *display, GLXFBConfig config,
                            int name, int *out) {
    int status = next(display, config, name, out);
    if (status != Success || !attribute_is_accum_size(name))
        return status;
    int types = 0, native = 0;
    next(display, config, GLX_RENDER_TYPE, &types);
    next(display, config, GLX_ACCUM_RED_SIZE, &native);
    if (types & ~GLX_COLOR_INDEX_BIT && (!native || replaces_native()))
        *out = EMULATED_BITS;
    return status;
}
