/* Choosing and describing GLX visuals and configs. */
#include "base/log.h"
#include "base/real.h"
#include "base/settings.h"
#include "base/summary.h"
#include "hooks/handlers.h"
#include "winsys/attribute_list.h"

#include <stdlib.h>
#include <string.h>

static bool replaces_native(void) {
    return settings()->mode == MODE_ALWAYS;
}

static void report(const char *function, const Relaxation *relaxation, bool found) {
    const int *bits = relaxation->accum_bits;
    summary_count(TALLY_RELAXED);
    log_at(LOG_INFO, "%s: relaxed a request for %d/%d/%d/%d accumulation bits; %s", function,
           bits[0], bits[1], bits[2], bits[3],
           found ? "the rest is met" : "the driver cannot meet the rest either");
}

XVisualInfo *on_choose_visual(glXChooseVisual_fn next, Display *display, int screen, int *list) {
    Relaxation relaxation;
    if (!attribute_list_relax(list, VISUAL_LIST, &relaxation))
        return next(display, screen, list);
    XVisualInfo *visual = replaces_native() ? NULL : next(display, screen, list);
    if (!visual) {
        visual = next(display, screen, relaxation.without_accum);
        report("glXChooseVisual", &relaxation, visual);
    }
    free(relaxation.without_accum);
    return visual;
}

/* Otherwise the order stays the driver's. */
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
    Relaxation relaxation;
    bool relaxable = attribute_list_relax(list, CONFIG_LIST, &relaxation);
    GLXFBConfig *configs =
        relaxable && replaces_native() ? NULL : next(display, screen, list, count);
    if (relaxable && !configs) {
        configs = next(display, screen, relaxation.without_accum, count);
        report("glXChooseFBConfig", &relaxation, configs);
    }
    free(relaxation.without_accum);
    if (configs && replaces_native())
        move_native_configs_last(display, configs, *count);
    return configs;
}

int on_get_visual_attribute(glXGetConfig_fn next, Display *display, XVisualInfo *visual, int name,
                            int *out) {
    int status = next(display, visual, name, out);
    if (status != Success || !attribute_is_accum_size(name))
        return status;
    int rgba = False;
    int native = 0;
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
    int types = 0;
    int native = 0;
    next(display, config, GLX_RENDER_TYPE, &types);
    next(display, config, GLX_ACCUM_RED_SIZE, &native);
    if (types & ~GLX_COLOR_INDEX_BIT && (!native || replaces_native()))
        *out = EMULATED_BITS;
    return status;
}
