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
    atomic_bool in_use; /* there has been a glAccum, or a clear value other than zero */
    OwnObjects objects;
    SharedLists lists;
} Group;

/* A drawable has a buffer for each share group, since textures cannot cross between them. */
typedef struct GroupBuffer {
    Group *group;
    Buffer *buffer;
    struct GroupBuffer *next;
} GroupBuffer;

/* A window, pbuffer or pixmap. (Xlib has taken the name Drawable.) */
typedef struct Surface {
    Handle handle;
    int bindings;
    bool destroyed; /* and kept only while it is current */
    GroupBuffer *buffers;
    struct Surface *next;
} Surface;

typedef struct FramebufferBuffer {
    GLuint name;
    Buffer *buffer; /* made on demand */
    Size size;      /* when last asked */
    bool sampled;
    struct FramebufferBuffer *next;
} FramebufferBuffer;

/* The order in which a program makes one image. */
typedef enum { PHASE_CLEAR, PHASE_ACCUMULATE, PHASE_RETURN } Phase;

typedef struct {
    bool known;
    Size size;
    Size viewport; /* when the size was asked for */
    Phase phase;   /* of the last operation */
} WindowSize;

typedef struct Context {
    /* Written under the registry's lock. */
    Handle handle;
    Group *group;
    bool current, destroyed;
    bool adopted; /* it was made current by a call that we did not see */
    Surface *drawable;
    bool reads_elsewhere;
    struct Context *next;

    /* The thread that has the context current owns the rest. */
    Buffer *window_buffer;
    WindowSize window;
    FramebufferBuffer *framebuffers;
    Buffer *only_buffer; /* for all of them, under GLACCUM_SCOPE=context */
    Size only_size;
    /* The last whole clear of framebuffer 0. A toolkit's framebuffer object may be meant to get it.
     */
    Color window_clear;
    /* These three are target.c's. */
    bool window_accumulates, window_sampled, awaits_return;
    Resources resources; /* has no `gl` until first needed */
    Recorder recorder;
    Condition condition;
    Color clear_value; /* in core and GLES; a compatibility context keeps its own */
} Context;

Context *context_create(Handle handle, Group *group);
void context_destroy(Context *context);

/* The context's GL, loaded at the first call. NULL between glBegin and glEnd at that time. */
Gl *context_gl(Context *context);

/* The same, but NULL also where the context lacks what emulation needs. */
Gl *context_capable_gl(Context *context);

/* What we keep for one of the program's framebuffer objects, made on demand. */
FramebufferBuffer *context_framebuffer_buffer(Context *context, GLuint name);
void context_forget_framebuffer(Context *context, GLuint name);

static inline void context_note_use(const Context *context) {
    if (!context->group->in_use)
        context->group->in_use = true;
}

/*
 * We must never take a texture name that is bound unseen: later by a list, or by this call while
 * another thread is generating a name for us.
 */
static inline void context_note_binding(const Context *context, GLuint texture) {
    if (context && (context->recorder.name || context->group->objects.threaded))
        objects_avoid_name(&context->group->objects, OBJECT_TEXTURE, texture);
}

/* Deletes the group's retired objects, if there are any and the context can do so now. */
void context_collect(Context *context);

#endif
