/*
 * A libglvnd vendor that is Mesa without its accumulation visuals, as on Xwayland with glamor. It
 * lies below every loader. Select it with __GLX_VENDOR_LIBRARY_NAME=noaccum.
 */
#include <GL/glx.h>
#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <string.h>

static void *(*mesa_function)(const GLubyte *name);

#define MESA(name) ((__typeof__(&(name)))mesa_function((const GLubyte *)#name))

static GLXFBConfig *without_accum(Display *display, GLXFBConfig *configs, int *count) {
    int kept = 0;
    for (int i = 0; configs && i < *count; i++) {
        int bits = 0;
        MESA(glXGetFBConfigAttrib)(display, configs[i], GLX_ACCUM_RED_SIZE, &bits);
        if (!bits)
            configs[kept++] = configs[i];
    }
    *count = kept;
    if (configs && !kept)
        XFree(configs);
    return kept ? configs : NULL;
}

static GLXFBConfig *get_configs(Display *display, int screen, int *count) {
    return without_accum(display, MESA(glXGetFBConfigs)(display, screen, count), count);
}

static GLXFBConfig *choose_configs(Display *display, int screen, const int *list, int *count) {
    return without_accum(display, MESA(glXChooseFBConfig)(display, screen, list, count), count);
}

static int get_visual_attribute(Display *display, XVisualInfo *visual, int name, int *out) {
    int bits = 0;
    MESA(glXGetConfig)(display, visual, GLX_ACCUM_RED_SIZE, &bits);
    if (!bits)
        return MESA(glXGetConfig)(display, visual, name, out);
    *out = 0;
    return name == GLX_USE_GL ? Success : GLX_BAD_VISUAL;
}

static XVisualInfo *choose_visual(Display *display, int screen, int *list) {
    XVisualInfo *visual = MESA(glXChooseVisual)(display, screen, list);
    int usable = True;
    if (visual)
        get_visual_attribute(display, visual, GLX_USE_GL, &usable);
    if (!usable)
        XFree(visual);
    return usable ? visual : NULL;
}

static void *get_function(const GLubyte *bytes) {
    const char *name = (const char *)bytes;
    if (!strcmp(name, "glXGetFBConfigs"))
        return (void *)get_configs;
    if (!strcmp(name, "glXChooseFBConfig") || !strcmp(name, "glXChooseFBConfigSGIX"))
        return (void *)choose_configs;
    if (!strcmp(name, "glXGetConfig"))
        return (void *)get_visual_attribute;
    if (!strcmp(name, "glXChooseVisual"))
        return (void *)choose_visual;
    return mesa_function(bytes);
}

#include "start_mesa_vendor.h"
