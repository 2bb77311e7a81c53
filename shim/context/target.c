#include "context/target.h"

#include "base/log.h"
#include "base/settings.h"
#include "context/registry.h"
#include "framebuffer/size.h"

#include <stdio.h>

static bool has_one_buffer(void) {
    return settings()->scope == SCOPE_CONTEXT;
}

/*
 * QOpenGLWidget calls initializeGL before it has made the framebuffer object that stands in for the
 * window, so a clear made there goes to the window instead. Therefore, as long as the program has
 * never accumulated in the window, a new buffer starts with the colour of the window's last clear.
 */
static Buffer *create_buffer(const Context *context, const char *owner) {
    Buffer *buffer = buffer_create(owner);
    if (buffer && !context->window_accumulates)
        buffer_clear_lazily(buffer, BOX_EVERYTHING, context->window_clear);
    return buffer;
}

static Buffer *buffer_of(Context *context, Target target) {
    if (has_one_buffer()) {
        if (!context->only_buffer)
            context->only_buffer = create_buffer(context, "the context's buffer");
        return context->only_buffer;
    }
    if (!target.object)
        return registry_window_buffer(context);
    if (!target.object->buffer) {
        char owner[32];
        (void)snprintf(owner, sizeof owner, "framebuffer object %u", target.framebuffer);
        target.object->buffer = create_buffer(context, owner);
    }
    return target.object->buffer;
}

Target target_find(Context *context, Phase phase) {
    Target target = {.framebuffer = framebuffer_bound(context->resources.gl, GL_DRAW_FRAMEBUFFER)};
    if (target.framebuffer) {
        target.object = context_framebuffer_buffer(context, target.framebuffer);
    } else {
        context->window.known &= phase >= context->window.phase;
        context->window.phase = phase;
    }
    if (target.object || !target.framebuffer)
        target.buffer = buffer_of(context, target);
    return target;
}

/*
 * Asking the window system for the size costs a round trip. So we ask once for each image, and
 * again only if the viewport changes size and reaches beyond the window as we know it.
 */
static Size window_size(Context *context) {
    WindowSize *window = &context->window;
    Gl *gl = context->resources.gl;
    GLint area[4] = {0};
    gl->api.GetIntegerv(GL_VIEWPORT, area);
    Size viewport = {area[2], area[3]};
    bool outgrown = !size_equals(viewport, window->viewport) &&
                    (area[0] > window->size.width - viewport.width ||
                     area[1] > window->size.height - viewport.height);
    if (window->known && !outgrown)
        return window->size;
    Handle drawable = context->drawable->handle;
    /* An EGL surface that is destroyed while current can be drawn to, but not asked about. */
    if (drawable.winsys->drawables_vanish || !context->drawable->destroyed) {
        if (gl_is_es2(gl) && drawable.winsys->is_srgb)
            gl->window_is_srgb = drawable.winsys->is_srgb(drawable);
        window->size = drawable.winsys->size(drawable);
    }
    window->viewport = viewport;
    window->known = true;
    return window->size;
}

Size target_size(Context *context, Target target, bool begins_image) {
    if (target.object) {
        target.object->size = framebuffer_object_size(context->resources.gl, target.object->size);
        return target.object->size;
    }
    context->window.known &= !begins_image;
    return context->drawable ? window_size(context) : (Size){0};
}

/*
 * Under GLACCUM_SCOPE=context, framebuffers of two sizes may take turns with the one buffer. The
 * larger must not lose pixels at each turn, so the buffer only grows until a new image begins.
 */
Size target_buffer_size(Context *context, Size size, bool begins_image) {
    if (!has_one_buffer())
        return size;
    Size before = begins_image ? (Size){0} : context->only_size;
    context->only_size =
        (Size){max_int(before.width, size.width), max_int(before.height, size.height)};
    return context->only_size;
}

void target_note_operation(Context *context, GLuint framebuffer, GLenum op) {
    FramebufferBuffer *object =
        framebuffer ? context_framebuffer_buffer(context, framebuffer) : NULL;
    if (has_one_buffer() || (framebuffer && !object))
        return;
    bool *sampled = object ? &object->sampled : &context->window_sampled;
    context->window_accumulates |= !object;
    if (op == GL_LOAD || op == GL_ACCUM) {
        *sampled = true;
        context->awaits_return = true;
    } else if (op == GL_RETURN && *sampled) {
        context->awaits_return = false;
    } else if (op == GL_RETURN && context->awaits_return) {
        WARN_ONCE("the program takes samples in one framebuffer and returns them in another, but "
                  "each has an accumulation buffer of its own; set GLACCUM_SCOPE=context "
                  "(--scope=context) to give them one together");
    }
}
