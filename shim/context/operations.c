#include "context/operations.h"

#include "base/log.h"
#include "base/real.h"
#include "base/settings.h"
#include "context/registry.h"
#include "gl/errors.h"
#include "gl/framebuffer_size.h"

Provider operations_provider(Context *context) {
    Gl *gl = context_capable_gl(context);
    if (!gl)
        return PROVIDER_DRIVER;
    if (!gl_accepts_commands(gl))
        return PROVIDER_NONE;
    if (!gl_is_legacy(gl))
        return PROVIDER_US;
    if (gl_integer(gl, GL_INDEX_MODE))
        return PROVIDER_DRIVER;
    if (settings()->mode == MODE_AUTO && framebuffer_has_native_buffer(gl)) {
        LOG_ONCE(LOG_INFO, "not emulating where the driver has its own accumulation buffer "
                           "(GLACCUM_MODE=always would)");
        return PROVIDER_DRIVER;
    }
    return PROVIDER_US;
}

void operations_explain_absence(Context *context) {
    const Gl *gl = context->device.gl;
    if (!gl || !gl->can.missing)
        return;
    if (settings()->mode == MODE_ALWAYS || !framebuffer_has_native_buffer(gl))
        WARN_ONCE("cannot emulate the accumulation buffer: the context lacks %s", gl->can.missing);
}

/* Asking costs a round trip, so it happens once an image, or when the viewport says so. */
static Size window_size(Context *context) {
    WindowSize *window = &context->window;
    GLint area[4] = {0};
    context->device.gl->api.GetIntegerv(GL_VIEWPORT, area);
    Size viewport = {area[2], area[3]};
    bool outgrown = !size_equals(viewport, window->viewport) &&
                    (area[0] > window->size.width - viewport.width ||
                     area[1] > window->size.height - viewport.height);
    if (!window->known || outgrown) {
        Handle drawable = context->drawable->handle;
        /* An EGL surface that is destroyed while current can be drawn to, but not asked about. */
        if (drawable.winsys->drawables_vanish || !context->drawable->destroyed)
            window->size = drawable.winsys->size(drawable);
        window->viewport = viewport;
        window->known = true;
    }
    return window->size;
}

typedef struct {
    GLuint framebuffer;
    Buffer *buffer;
    FramebufferBuffer *object; /* unless it is a window */
} Target;

/* The checks that glAccum and glClear share. The buffer is NULL when nothing is to be done. */
static Target find_target(Context *context, Phase phase) {
    Gl *gl = context->device.gl;
    Target target = {.framebuffer = gl_bound(gl, GL_DRAW_FRAMEBUFFER_BINDING)};
    if (!framebuffer_is_complete(gl, GL_DRAW_FRAMEBUFFER)) {
        gl_raise(gl, GL_INVALID_FRAMEBUFFER_OPERATION);
        return target;
    }
    if (framebuffer_discards_drawing(gl, context->condition))
        return target;
    if (target.framebuffer) {
        target.object = context_framebuffer_buffer(context, target.framebuffer);
        target.buffer = target.object ? target.object->buffer : NULL;
    } else {
        context->window.known &= phase >= context->window.phase;
        context->window.phase = phase;
        target.buffer = registry_window_buffer(context);
    }
    if (!target.buffer && (target.framebuffer || context->drawable)) {
        WARN_ONCE("out of memory for an accumulation buffer");
        gl_raise(gl, GL_OUT_OF_MEMORY);
    }
    context_collect(context);
    return target;
}

static Size size_of(Context *context, Target target) {
    if (target.object)
        target.object->size = framebuffer_object_size(context->device.gl, target.object->size);
    Size size = target.object ? target.object->size : window_size(context);
    if (box_is_empty(box_of(size)))
        WARN_ONCE("the drawable has no pixels, or has been destroyed; accumulation is skipped");
    return size;
}

/*
 * sdl12-compat stands a multisampled framebuffer object in for the window, and binds a second one
 * for reading, which it resolves into only for the calls that it knows.
 */
static bool reads_from_resolve_target(const Gl *gl, GLuint draw, GLuint read) {
    if (!draw || !read || !gl_integer(gl, GL_SAMPLE_BUFFERS))
        return false;
    Guard guard;
    guard_begin(&guard, gl);
    Size size = framebuffer_object_size(gl, (Size){0});
    guard_bind_framebuffer(&guard, GL_DRAW_FRAMEBUFFER, read);
    bool matches = framebuffer_is_complete(gl, GL_DRAW_FRAMEBUFFER) &&
                   !gl_integer(gl, GL_SAMPLE_BUFFERS) &&
                   size_equals(size, framebuffer_object_size(gl, (Size){0}));
    guard_end(&guard);
    return matches;
}

/* Afterwards the draw framebuffer is also the read framebuffer; fails where GL says it must. */
static bool read_where_drawing(const Context *context, Guard *guard) {
    const Gl *gl = context->device.gl;
    GLuint draw = gl_bound(gl, GL_DRAW_FRAMEBUFFER_BINDING);
    GLuint read = gl->can.blit ? gl_bound(gl, GL_READ_FRAMEBUFFER_BINDING) : draw;
    if (draw == read)
        return draw || !context->reads_elsewhere;
    if (!reads_from_resolve_target(gl, draw, read))
        return false;
    guard_bind_framebuffer(guard, GL_READ_FRAMEBUFFER, draw);
    return true;
}

/* False where there is no colour buffer to read or write. */
static bool describe_color_buffers(Gl *gl, Target target, Operation *operation) {
    if (operation->op == GL_RETURN) {
        operation->outputs = framebuffer_output_count(gl);
        return operation->outputs > 0;
    }
    if (operation->op != GL_LOAD && operation->op != GL_ACCUM)
        return true;
    if (!framebuffer_describe_read_buffer(gl, !target.framebuffer, &operation->source))
        return false;
    GLenum type = operation->source.component_type;
    if (type == GL_INT || type == GL_UNSIGNED_INT) {
        gl_raise(gl, GL_INVALID_OPERATION);
        return false;
    }
    return true;
}

static void hold_textures(const Context *context) {
    pthread_rwlock_rdlock(&context->group->pool.use);
}

/* Another thread may have to move a texture to a new name, and must see what we wrote to it. */
static void release_textures(const Context *context) {
    if (context->group->threaded)
        context->device.gl->api.Flush();
    pthread_rwlock_unlock(&context->group->pool.use);
}

static double usable_value(GLfloat value) {
    double usable = value_within(value, VALUE_LIMIT);
    if (usable != value)
        WARN_ONCE("glAccum was given %g, which is NaN, infinite or huge; using %g", value, usable);
    return usable;
}

static void operate(Context *context, GLenum op, GLfloat value) {
    Gl *gl = context->device.gl;
    Target target = find_target(context, op == GL_RETURN ? PHASE_RETURN : PHASE_ACCUMULATE);
    Operation operation = {.op = op, .value = usable_value(value)};
    if (!target.buffer || !describe_color_buffers(gl, target, &operation))
        return;
    operation.scissor = framebuffer_scissor(gl);
    if (op == GL_LOAD && box_equals(operation.scissor, BOX_EVERYTHING))
        context->window.known = false; /* it begins an image too */
    operation.size = size_of(context, target);
    hold_textures(context);
    buffer_operate(target.buffer, &context->device, &operation);
    release_textures(context);
}

bool operations_accum(Context *context, GLenum op, GLfloat value) {
    static const char *const names[] = {"GL_ACCUM", "GL_LOAD", "GL_RETURN", "GL_MULT", "GL_ADD"};
    Provider provider = operations_provider(context);
    if (provider == PROVIDER_DRIVER)
        operations_explain_absence(context);
    if (provider != PROVIDER_US)
        return provider == PROVIDER_NONE;

    Gl *gl = context->device.gl;
    bool valid = op - GL_ACCUM < COUNT_OF(names);
    log_at(LOG_TRACE, "glAccum(%s, %g)", valid ? names[op - GL_ACCUM] : "bad enum", value);
    Quiet quiet = quiet_begin(gl);
    Guard guard;
    guard_begin(&guard, gl);
    if (!valid)
        gl_raise(gl, GL_INVALID_ENUM);
    else if (!read_where_drawing(context, &guard))
        gl_raise(gl, GL_INVALID_OPERATION);
    else
        operate(context, op, value);
    guard_end(&guard);
    quiet_end(gl, quiet);
    return true;
}

static Color clear_value(const Context *context) {
    const Gl *gl = context->device.gl;
    Color color = context->clear_value;
    if (gl_is_legacy(gl)) {
        GLfloat kept[4] = {0};
        gl->api.GetFloatv(GL_ACCUM_CLEAR_VALUE, kept);
        for (int i = 0; i < 4; i++)
            color.channel[i] = value_within(kept[i], 1);
    }
    return color;
}

static void clear(Context *context) {
    Target target = find_target(context, PHASE_CLEAR);
    if (!target.buffer)
        return;
    Box scissor = framebuffer_scissor(context->device.gl);
    Color color = clear_value(context);
    if (buffer_clear_lazily(target.buffer, scissor, color))
        return;
    Size size = size_of(context, target);
    hold_textures(context);
    buffer_clear(target.buffer, &context->device, size, scissor, color);
    release_textures(context);
}

bool operations_clear(Context *context, GLbitfield mask) {
    const GLbitfield others = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (mask & ~(others | GL_ACCUM_BUFFER_BIT))
        return false;
    Provider provider = operations_provider(context);
    if (provider != PROVIDER_US)
        return provider == PROVIDER_NONE;

    Gl *gl = context->device.gl;
    log_at(LOG_TRACE, "glClear(0x%x)", mask);
    REAL(glClear)(mask & others); /* even with no bit left: it raises the errors of glClear */
    Quiet quiet = quiet_begin(gl);
    clear(context);
    quiet_end(gl, quiet);
    return true;
}
