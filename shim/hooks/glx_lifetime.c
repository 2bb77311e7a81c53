/* The GLX and Xlib calls that begin, bind and end contexts and drawables. */
#include "context/registry.h"
#include "hooks/alertness.h"
#include "hooks/handlers.h"

static Handle handle_of(Display *display, uintptr_t id) {
    return (Handle){&winsys_glx, display, id};
}

static GLXContext created(Display *display, GLXContext context, GLXContext share) {
    registry_context_created(handle_of(display, (uintptr_t)context), (uintptr_t)share);
    return context;
}

GLXContext on_glx_create_context(glXCreateContext_fn next, Display *display, XVisualInfo *visual,
                                 GLXContext share, Bool direct) {
    return created(display, next(display, visual, share, direct), share);
}

GLXContext on_glx_create_new_context(glXCreateNewContext_fn next, Display *display,
                                     GLXFBConfig config, int type, GLXContext share, Bool direct) {
    return created(display, next(display, config, type, share, direct), share);
}

GLXContext on_glx_create_context_attribs(glXCreateContextAttribsARB_fn next, Display *display,
                                         GLXFBConfig config, GLXContext share, Bool direct,
                                         const int *list) {
    return created(display, next(display, config, share, direct, list), share);
}

void on_glx_destroy_context(glXDestroyContext_fn next, Display *display, GLXContext context) {
    registry_context_destroyed(handle_of(display, (uintptr_t)context));
    next(display, context);
}

/*
 * GLX says that a failed call leaves the old context current, but some libraries release it. We ask
 * what is current only when awake (see alertness.h), since the program did not make that call.
 */
static Bool made_current(Bool success, Display *display, GLXDrawable draw, GLXDrawable read,
                         GLXContext context) {
    if (success)
        registry_made_current((Binding){handle_of(display, (uintptr_t)context), draw, read});
    else if (alertness == AWAKE && !winsys_glx.current().context.id)
        registry_released(&winsys_glx);
    return success;
}

Bool on_glx_make_current(glXMakeCurrent_fn next, Display *display, GLXDrawable draw,
                         GLXContext context) {
    return made_current(next(display, draw, context), display, draw, draw, context);
}

Bool on_glx_make_context_current(glXMakeContextCurrent_fn next, Display *display, GLXDrawable draw,
                                 GLXDrawable read, GLXContext context) {
    return made_current(next(display, draw, read, context), display, draw, read, context);
}

void on_glx_destroy_drawable(glXDestroyWindow_fn next, Display *display, XID drawable) {
    registry_drawable_destroyed(handle_of(display, drawable));
    next(display, drawable);
}

int on_x_destroy_window(XDestroyWindow_fn next, Display *display, Window window) {
    registry_drawable_destroyed(handle_of(display, window));
    return next(display, window);
}

int on_x_close_display(XCloseDisplay_fn next, Display *display) {
    registry_display_closed(&winsys_glx, display);
    return next(display);
}
