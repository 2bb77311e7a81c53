#include "context/registry.h"

#include "base/locks.h"
#include "base/log.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

PER_THREAD Context *registry_thread_context;

/*
 * Guards the two lists below, each share group's counts of contexts, and each drawable's list of
 * buffers. It is taken before a group's `index` lock (objects/own_objects.h) and before the lock of
 * its display lists (lists/shared_lists.h). It is never held across a call to GL or the window
 * system, and an accumulation operation does its work without it.
 */
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static Context *contexts;
static Surface *drawables;

static Once has_fork_handlers;

static void lock_for_fork(void) {
    /*
     * The handlers are in place, though run_once may not have recorded that yet. A child that took
     * them for missing would add a second set, and lock the mutex twice at its next fork.
     */
    has_fork_handlers = ONCE_DONE;
    pthread_mutex_lock(&mutex);
}

static void unlock(void) {
    pthread_mutex_unlock(&mutex);
}

static void add_fork_handlers(void) {
    pthread_atfork(lock_for_fork, unlock, unlock);
}

static void lock(void) {
    run_once(&has_fork_handlers, add_fork_handlers);
    pthread_mutex_lock(&mutex);
}

/*
 * Unlike find_drawable, this ignores the display. A context's id is a pointer, and so is the same
 * through any connection, whereas a drawable's XID is not.
 */
static Context *find_context(const Winsys *winsys, uintptr_t id) {
    Context *context = NULL;
    LL_FOREACH (contexts, context) {
        if (context->handle.winsys == winsys && context->handle.id == id && !context->destroyed)
            break;
    }
    return context;
}

static Surface *find_drawable(Handle handle) {
    Surface *drawable = NULL;
    LL_FOREACH (drawables, drawable) {
        if (drawable->handle.winsys == handle.winsys && drawable->handle.id == handle.id &&
            drawable->handle.display == handle.display && !drawable->destroyed)
            break;
    }
    return drawable;
}

/*
 * Frees the drawable's buffer for `group`, or all its buffers if `group` is NULL. A drawable that
 * is not current is kept only for its buffers, so it is freed with the last of them.
 */
static void drop_buffers(Surface *drawable, const Group *group) {
    GroupBuffer *entry = NULL;
    GroupBuffer *next = NULL;
    LL_FOREACH_SAFE (drawable->buffers, entry, next) {
        if (group && entry->group != group)
            continue;
        LL_DELETE(drawable->buffers, entry);
        buffer_destroy(entry->buffer, &entry->group->objects);
        free(entry);
    }
    if (!drawable->bindings && !drawable->buffers) {
        LL_DELETE(drawables, drawable);
        free(drawable);
    }
}

static void end_drawable(Surface *drawable) {
    drawable->destroyed = true;
    if (!drawable->bindings)
        drop_buffers(drawable, NULL);
}

static Group *join_group(Group *group) {
    if (!group && (group = calloc(1, sizeof *group))) {
        objects_init(&group->objects);
        shared_lists_init(&group->lists);
    }
    if (group)
        group->contexts++;
    return group;
}

static void leave_group(Group *group) {
    if (--group->contexts)
        return;
    Surface *drawable = NULL;
    Surface *next = NULL;
    LL_FOREACH_SAFE (drawables, drawable, next) {
        drop_buffers(drawable, group);
    }
    shared_lists_finish(&group->lists);
    objects_finish(&group->objects);
    free(group);
}

static void end_context(Context *context) {
    context->destroyed = true;
    if (context->current)
        return;
    Group *group = context->group;
    LL_DELETE(contexts, context);
    context_destroy(context);
    leave_group(group);
}

static Context *add_context(Handle handle, const Context *share) {
    Group *group = join_group(share ? share->group : NULL);
    Context *context = group ? context_create(handle, group) : NULL;
    if (context)
        LL_PREPEND(contexts, context);
    else if (group)
        leave_group(group);
    return context;
}

static Surface *hold_drawable(Handle handle) {
    if (!handle.id)
        return NULL;
    Surface *drawable = find_drawable(handle);
    if (!drawable && (drawable = calloc(1, sizeof *drawable))) {
        drawable->handle = handle;
        LL_PREPEND(drawables, drawable);
    }
    if (drawable)
        drawable->bindings++;
    return drawable;
}

static void unbind(void) {
    Context *context = registry_thread_context;
    if (!context)
        return;
    registry_thread_context = NULL;
    Surface *drawable = context->drawable;
    context->drawable = NULL;
    context->window_buffer = NULL;
    context->window.known = false;
    context->group->current_contexts -= context->current;
    context->current = false;
    if (drawable && !--drawable->bindings && (drawable->destroyed || !drawable->buffers))
        drop_buffers(drawable, NULL);
    if (context->destroyed)
        end_context(context);
}

static void bind(Binding binding, bool adopted) {
    lock();
    unbind();
    Handle handle = binding.context;
    Context *context = handle.id ? find_context(handle.winsys, handle.id) : NULL;
    if (handle.id && !context)
        context = add_context(handle, NULL);
    if (context) {
        if (context->drawable) /* the thread that last had the context released it unseen */
            context->drawable->bindings--;
        if (!context->current && context->group->current_contexts++)
            context->group->objects.threaded = true;
        context->current = true;
        context->adopted = adopted;
        context->drawable = hold_drawable((Handle){handle.winsys, handle.display, binding.draw});
        context->window_buffer = NULL;
        context->reads_elsewhere = binding.read != binding.draw;
    }
    registry_thread_context = context;
    unlock();
}

void registry_context_created(Handle context, uintptr_t share) {
    if (!context.id)
        return;
    lock();
    Context *stale = find_context(context.winsys, context.id);
    if (stale)
        end_context(stale);
    add_context(context, find_context(context.winsys, share));
    unlock();
}

void registry_made_current(Binding binding) {
    if (!binding.context.id) {
        registry_released(binding.context.winsys);
        return;
    }
    bind(binding, false);
    context_collect(registry_thread_context);
}

void registry_released(const Winsys *winsys) {
    if (registry_thread_context && registry_thread_context->handle.winsys == winsys)
        bind((Binding){0}, false);
}

void registry_context_destroyed(Handle context) {
    lock();
    Context *found = find_context(context.winsys, context.id);
    if (found)
        end_context(found);
    unlock();
    context_collect(registry_current());
}

void registry_drawable_destroyed(Handle drawable) {
    lock();
    Surface *found = find_drawable(drawable);
    if (found)
        end_drawable(found);
    unlock();
    if (found)
        context_collect(registry_current());
}

void registry_display_closed(const Winsys *winsys, const void *display) {
    lock();
    /* An EGL context outlives eglTerminate while it is current; a GLX one dies with its display. */
    const Context *own = registry_thread_context;
    if (own && winsys == &winsys_glx && own->handle.display == display)
        unbind();
    Surface *drawable, *next_drawable;
    LL_FOREACH_SAFE (drawables, drawable, next_drawable) {
        if (drawable->handle.winsys == winsys && drawable->handle.display == display)
            end_drawable(drawable);
    }
    Context *context, *next_context;
    LL_FOREACH_SAFE (contexts, context, next_context) {
        if (context->handle.winsys == winsys && context->handle.display == display)
            end_context(context);
    }
    unlock();
}

static bool is_bound_as(const Context *context, Binding binding) {
    return context && context->handle.id == binding.context.id &&
           (context->drawable ? context->drawable->handle.id : 0) == binding.draw &&
           context->reads_elsewhere == (binding.read != binding.draw);
}

Context *registry_adopt_current(void) {
    Context *known = registry_thread_context;
    const Winsys *first = known ? known->handle.winsys : &winsys_glx;
    Binding binding = first->current();
    if (!binding.context.id)
        binding = (first == &winsys_glx ? &winsys_egl : &winsys_glx)->current();
    if (!is_bound_as(known, binding))
        bind(binding, true);

    Context *context = registry_thread_context;
    if (context && !recorder_is_drawing(&context->recorder) &&
        !resources_are_present(&context->resources)) {
        /*
         * Our GL objects are not in this context, so the one that we knew was destroyed unseen, and
         * its handle has been reused for a new one.
         */
        lock();
        end_context(context);
        unlock();
        bind(binding, true);
    }
    if (context)
        LOG_ONCE(LOG_INFO, "a context became current without our seeing it: start the program with "
                           "the glaccum launcher, or link glaccum before the GL libraries");
    return registry_thread_context;
}

/*
 * Returns the next drawable after `previous`, in order of id, that has a buffer but is not current
 * in any thread. The id is 0 if there is none.
 */
static Handle next_idle_drawable(Handle previous) {
    Handle found = {0};
    const Surface *drawable = NULL;
    lock();
    LL_FOREACH (drawables, drawable) {
        Handle handle = drawable->handle;
        if (!drawable->bindings && handle.winsys == previous.winsys &&
            handle.display == previous.display && handle.id > previous.id &&
            (!found.id || handle.id < found.id))
            found = handle;
    }
    unlock();
    return found;
}

/*
 * Frees the buffers of drawables that were destroyed without a call that we see. Asking about a
 * drawable is a round trip, so each new buffer asks about only a few, and the next new buffer goes
 * on from there. That still finds vanished drawables faster than the program can make new ones.
 */
static void forget_vanished_drawables(const Winsys *winsys, void *display) {
    static _Atomic uintptr_t last_asked;
    Handle handle = {winsys, display, last_asked};
    for (int turn = 0; turn < 4; turn++) {
        /* After the last drawable this gives id 0, so the next turn starts from the first. */
        handle = next_idle_drawable((Handle){winsys, display, handle.id});
        if (handle.id && !winsys->size(handle).width)
            registry_drawable_destroyed(handle);
    }
    last_asked = handle.id;
}

static GroupBuffer *add_buffer(Surface *drawable, Group *group) {
    char owner[48];
    (void)snprintf(owner, sizeof owner, "%s 0x%" PRIxPTR, drawable->handle.winsys->drawable_noun,
                   drawable->handle.id);
    GroupBuffer *entry = malloc(sizeof *entry);
    Buffer *buffer = entry ? buffer_create(owner) : NULL;
    if (!buffer) {
        free(entry);
        return NULL;
    }
    *entry = (GroupBuffer){group, buffer, drawable->buffers};
    drawable->buffers = entry;
    return entry;
}

Buffer *registry_window_buffer(Context *context) {
    Surface *drawable = context->drawable;
    if (context->window_buffer || !drawable)
        return context->window_buffer;
    GroupBuffer *entry = NULL;
    lock();
    LL_SEARCH_SCALAR(drawable->buffers, entry, group, context->group);
    bool added = !entry;
    if (added)
        entry = add_buffer(drawable, context->group);
    context->window_buffer = entry ? entry->buffer : NULL;
    unlock();
    if (added && drawable->handle.winsys->drawables_vanish)
        forget_vanished_drawables(drawable->handle.winsys, drawable->handle.display);
    return context->window_buffer;
}
