/* What we keep for the program's contexts, share groups and drawables. */
#ifndef GLACCUM_CONTEXT_CONTEXT_H
#define GLACCUM_CONTEXT_CONTEXT_H

#include "accum/buffer.h"
#include "base/attributes.h"
#include "draw/resources.h"
#include "framebuffer/bound.h"
#include "lists/recorder.h"
#include "winsys/winsys.h"

typedef struct {
    int contexts, current_contexts;
    atomic_bool in_use; /* one of its contexts has called glAccum, or set a non-zero clear value */
    OwnObjects objects;
    SharedLists lists;
} Group;

/* A drawable has one buffer for each share group, since groups cannot share textures. */
typedef struct GroupBuffer {
    Group *group;
    Buffer *buffer;
    struct GroupBuffer *next;
} GroupBuffer;

/* A window, pbuffer or pixmap. (Xlib has taken the name Drawable.) */
typedef struct Surface {
    Handle handle;
    int bindings;   /* how many contexts have it current for drawing */
    bool destroyed; /* the program has destroyed it, and we keep it only while it is current */
    GroupBuffer *buffers;
    struct Surface *next;
} Surface;

/* What we keep for one of the program's framebuffer objects. */
typedef struct FramebufferBuffer {
    GLuint name;
    Buffer *buffer; /* made on demand */
    Size size;      /* the framebuffer's size when we last asked for it */
    bool sampled;   /* it has had a GL_LOAD or GL_ACCUM */
    struct FramebufferBuffer *next;
} FramebufferBuffer;

/*
 * The steps in which a program makes one image, in order. An operation of an earlier phase than the
 * last one begins a new image.
 */
typedef enum { PHASE_CLEAR, PHASE_ACCUMULATE, PHASE_RETURN } Phase;

typedef struct {
    bool known; /* `size` is still to be trusted */
    Size size;
    Size viewport; /* the viewport's size when we last asked for the window's */
    Phase phase;   /* the phase of the last operation on the window */
} WindowSize;

typedef struct Context {
    /* The fields in this first part are written under the lock in context/registry.c. */
    Handle handle;
    Group *group;
    bool current, destroyed;
    bool adopted; /* it was made current by a call that we did not see */
    Surface *drawable;
    bool reads_elsewhere; /* its read drawable is not its draw drawable */
    struct Context *next;

    /* The remaining fields belong to the thread that has the context current. */
    Buffer *window_buffer;
    WindowSize window;
    FramebufferBuffer *framebuffers;
    /* Under GLACCUM_SCOPE=context, one buffer serves the window and every framebuffer object. */
    Buffer *only_buffer;
    Size only_size;
    /*
     * The colour of the last unscissored accumulation clear of framebuffer 0. A toolkit may have
     * meant that clear for a framebuffer object that it had not made yet.
     */
    Color window_clear;
    /*
     * Whether the window has had any glAccum; whether it has had a GL_LOAD or GL_ACCUM; and whether
     * some framebuffer has had one of those two with no GL_RETURN since. context/target.c uses
     * these to decide how a new buffer starts, and to warn of a GL_RETURN in the wrong framebuffer.
     */
    bool window_accumulates, window_sampled, awaits_return;
    Resources resources; /* its `gl` is NULL until context_gl has loaded it */
    Recorder recorder;
    Condition condition;
    Color clear_value; /* for core and GLES; in a compatibility context the driver keeps it */
} Context;

Context *context_create(Handle handle, Group *group);
void context_destroy(Context *context);

/*
 * Returns the context's GL functions and capabilities, which the first call loads. Returns NULL if
 * they cannot be loaded yet, as between glBegin and glEnd. On a driver that accepts any call there,
 * it returns NULL between glBegin and glEnd even once they are loaded.
 */
Gl *context_gl(Context *context);

/* Like context_gl, but also returns NULL where the context lacks what emulation needs. */
Gl *context_capable_gl(Context *context);

/* Finds our record of the program's framebuffer object `name`, or makes one. */
FramebufferBuffer *context_framebuffer_buffer(Context *context, GLuint name);
void context_forget_framebuffer(Context *context, GLuint name);

static inline void context_note_use(const Context *context) {
    if (!context->group->in_use)
        context->group->in_use = true;
}

/*
 * Call when the program binds `texture`. Usually the hook can move a texture of ours out of the way
 * (draw/names.h), but there are two cases that it would miss, and in those we must never take the
 * name. A binding that is compiled into a display list happens later, where we do not see it. And
 * while this call runs, another thread may be generating the same name for us.
 */
static inline void context_note_binding(const Context *context, GLuint texture) {
    if (context && (context->recorder.name || context->group->objects.threaded))
        objects_avoid_name(&context->group->objects, OBJECT_TEXTURE, texture);
}

/*
 * Deletes the GL objects that we no longer need in the share group (see objects/own_objects.h), if
 * there are any and the context can do so at this point. `context` may be NULL.
 */
void context_collect(Context *context);

#endif
