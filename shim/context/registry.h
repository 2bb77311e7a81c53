/*
 * Follows contexts and drawables through their lives, and knows what is current in each thread.
 *
 * A context is called adopted if it became current through a call that we did not see, so that we
 * learnt of it only by asking the window system.
 */
#ifndef GLACCUM_CONTEXT_REGISTRY_H
#define GLACCUM_CONTEXT_REGISTRY_H

#include "context/context.h"

extern PER_THREAD Context *registry_thread_context;

/* Call these just after the window system has done what their names say. */
void registry_context_created(Handle context, uintptr_t share);
void registry_made_current(Binding binding);
void registry_released(const Winsys *winsys);

/*
 * Call these just before the window system does what their names say. Afterwards would be too late,
 * since another thread may by then have been given the same handle.
 */
void registry_context_destroyed(Handle context);
void registry_drawable_destroyed(Handle drawable);
void registry_display_closed(const Winsys *winsys, const void *display);

/*
 * Asks GLX and EGL which context is current, and adopts it. This is for a program whose calls to
 * them do not go through our hooks.
 */
Context *registry_adopt_current(void);

/*
 * Returns the current context if we know of one, and is cheap enough for every hook. Only after an
 * adoption does it ask the window system again.
 */
static inline Context *registry_current(void) {
    Context *context = registry_thread_context;
    return context && context->adopted ? registry_adopt_current() : context;
}

/*
 * Like registry_current, but also asks the window systems if we know of no current context. That
 * costs more, so it is for the calls that concern the accumulation buffer.
 */
static inline Context *registry_current_or_adopted(void) {
    return registry_thread_context ? registry_current() : registry_adopt_current();
}

/* The buffer of the context's drawable, made on demand. */
Buffer *registry_window_buffer(Context *context);

#endif
