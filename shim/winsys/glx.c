#include "loader/real.h"
#include "winsys/winsys.h"

#include <X11/Xlibint.h>

static AnyFunction get_proc_address(const char *name) {
    return REAL(glXGetProcAddressARB)((const GLubyte *)name);
}

static Binding current(void) {
    GLXContext context = REAL(glXGetCurrentContext)();
    if (!context)
        return (Binding){0};
    return (Binding){{&winsys_glx, REAL(glXGetCurrentDisplay)(), (uintptr_t)context},
                     REAL(glXGetCurrentDrawable)(),
                     REAL(glXGetCurrentReadDrawable)()};
}

typedef struct {
    XID drawable;
    unsigned long first_request;
} ErrorTrap;

static Bool swallow_own_error(Display *display, xReply *reply, char *bytes, int length,
                              XPointer data) {
    const ErrorTrap *trap = (const ErrorTrap *)(void *)data;
    (void)bytes;
    (void)length;
    /*
     * An error carries only the low 16 bits of its request's serial number, so we compare how many
     * requests ago it was. libGL also makes up some errors itself, and gives those the serial
     * number of the last request.
     */
    CARD16 age = (CARD16)(display->request - reply->error.sequenceNumber);
    return reply->generic.type == X_Error && reply->error.resourceID == trap->drawable &&
           age <= display->request - trap->first_request;
}

/*
 * Asking about a drawable that is gone causes an X error. We catch it with an asynchronous handler,
 * as Xlib itself does, because XSetErrorHandler would act on every thread.
 */
static Size size_of(Handle drawable) {
    Display *display = drawable.display;
    LockDisplay(display);
    ErrorTrap trap = {drawable.id, display->request + 1};
    _XAsyncHandler handler = {display->async_handlers, swallow_own_error, (XPointer)&trap};
    display->async_handlers = &handler;
    UnlockDisplay(display);

    unsigned width = 0;
    unsigned height = 0;
    REAL(glXQueryDrawable)(display, drawable.id, GLX_WIDTH, &width);
    if (width)
        REAL(glXQueryDrawable)(display, drawable.id, GLX_HEIGHT, &height);

    LockDisplay(display);
    for (_XAsyncHandler **link = &display->async_handlers; *link; link = &(*link)->next) {
        if (*link == &handler) {
            *link = handler.next;
            break;
        }
    }
    UnlockDisplay(display);
    return (Size){(int)width, (int)height};
}

const Winsys winsys_glx = {"GLX drawable", true, get_proc_address, current, size_of, NULL};
