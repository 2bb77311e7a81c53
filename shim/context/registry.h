/* Follows contexts and drawables through their lives, and knows what is current in each thread. */
#ifndef GLACCUM_CONTEXT_REGISTRY_H
#define GLACCUM_CONTEXT_REGISTRY_H

#include "context/context.h"

extern PER_THREAD Context *registry_thread_context;

/* Each reports what the window system has just done. */
void registry_context_created(Handle context, uintptr_t share);
void registry_made_current(Binding binding);
void registry_released(const Winsys *winsys);

/* Each reports what it is about to do: afterwards another thread may be given the same handle. */
void registry_context_destroyed(Handle context);
void registry_drawable_destroyed(Handle drawable);
void registry_display_closed(const Winsys *winsys, const void *display);

/* Asks the window systems what is current, for a program whose calls to them pass us by. */
Context *registry_adopt_current(void);

/* The current context, if we know of one. Cheap enough for every hook. */
static inline Context *registry_current(void) {
    Context *context = registry_thread_context;
    return context && context->adopted ? registry_adopt_current() : context;
}

/* For the calls that concern the accumulation buffer: it tries harder to be right. */
static inline Context *registry_current_or_adopted(void) {
    return registry_thread_context ? registry_current() : registry_adopt_current();
}

/* The buffer of the context's drawable, made on demand. */
Buffer *registry_window_buffer(Context *context);

#endif
