/*
 * request_glx visual|config|sgix [GLX_NAME=VALUE]...: asks for these by that GLX function, and
 * accumulates in what it gets. request_glx all: describes every visual.
 */
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <stdbool.h>

#include "client.h"
#include "glx_window.h"
#include "request.h"

/* clang-format off */
#define NAMED(name) {name, #name}
static const struct { int name; const char *text; } attributes[] = {
    NAMED(GLX_AUX_BUFFERS), NAMED(GLX_SAMPLE_BUFFERS), NAMED(GLX_DOUBLEBUFFER), NAMED(GLX_SAMPLES),
    NAMED(GLX_ACCUM_RED_SIZE), NAMED(GLX_DEPTH_SIZE), NAMED(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB),
    NAMED(GLX_STEREO), NAMED(GLX_RED_SIZE), NAMED(GLX_STENCIL_SIZE), NAMED(GLX_LEVEL),
};
/* clang-format on */
enum { COUNT = sizeof attributes / sizeof *attributes };

static void describe(Display *display, XVisualInfo *visual) {
    printf("visual");
    for (int i = 0; i < COUNT; i++) {
        int value = 0;
        glXGetConfig(display, visual, attributes[i].name, &value);
        printf(" %s=%d", attributes[i].text, value);
    }
    printf("\n");
}

static XVisualInfo *choose(Display *display, char **words) {
    bool by_visual = !strcmp(words[0], "visual");
    int list[2 * COUNT + 3] = {0};
    int *end = list;
    for (int i = 0; i < COUNT; i++) {
        int name = attributes[i].name;
        if (!wish(words, attributes[i].text))
            continue;
        *end++ = name;
        if (!by_visual || (name != GLX_DOUBLEBUFFER && name != GLX_STEREO))
            *end++ = wish(words, attributes[i].text);
    }
    if (wish(words, "index") && !by_visual)
        memcpy(end, (int[]){GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT}, sizeof(int[2]));
    else if (!wish(words, "index") && by_visual)
        *end = GLX_RGBA;
    if (by_visual)
        return glXChooseVisual(display, 0, list);

    int count = 0;
    GLXFBConfig *configs = strcmp(words[0], "sgix") != 0
                               ? glXChooseFBConfig(display, 0, list, &count)
                               : glXChooseFBConfigSGIX(display, 0, list, &count);
    require(!configs == !count ? "" : NULL, "count that fits the answer");
    return configs ? glXGetVisualFromFBConfig(display, configs[0]) : NULL;
}

int main(int argc, char **argv) {
    Display *display = XOpenDisplay(NULL);
    require(argc > 1 ? display : NULL, "display or function");
    if (!strcmp(argv[1], "all")) {
        int count = 0;
        XVisualInfo *visuals = XGetVisualInfo(display, VisualNoMask, &(XVisualInfo){0}, &count);
        for (int i = 0; i < count; i++)
            describe(display, &visuals[i]);
        return 0;
    }
    XVisualInfo *visual = choose(display, argv + 1);
    require(visual, "visual");
    describe(display, visual);
    enter_glx_window(display, visual);
    report_framebuffer();
    return accumulate_and_report();
}
