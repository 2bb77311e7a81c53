#include "context/operations.h"

#include "base/log.h"
#include "base/settings.h"
#include "base/summary.h"
#include "context/backend_choice.h"
#include "context/target.h"
#include "draw/names.h"
#include "driver/errors.h"
#include "framebuffer/size.h"
#include "loader/real.h"

_Static_assert(GL_ADD - GL_ACCUM == OP_ADD, "the kinds are in GL's order");

/*
 * Whether the driver has an accumulation buffer here that we should leave in use. We replace
 * Mesa's: its sums wrap around, and it decodes an sRGB-capable window even while
 * GL_FRAMEBUFFER_SRGB is off.
 */
static bool keeps_native_buffer(const Gl *gl) {
    if (settings()->mode != MODE_AUTO || settings()->scope != SCOPE_FRAMEBUFFER ||
        settings()->overflow != OVERFLOW_KEEP || !framebuffer_has_native_buffer(gl))
        return false;
    if (gl->driver.own_buffer_is_wrong)
        LOG_ONCE(LOG_INFO, "replacing the driver's own accumulation buffer, which gives wrong "
                           "colours");
    else
        LOG_ONCE(LOG_INFO, "not emulating where the driver has its own accumulation buffer "
                           "(GLACCUM_MODE=always would replace it)");
    return !gl->driver.own_buffer_is_wrong;
}

Provider operations_provider(Context *context, Cause *cause) {
    Gl *gl = context_gl(context);
    *cause = !gl               ? REFUSED_IN_PRIMITIVE
             : gl->can.version ? SKIPPED_OLD_CONTEXT
                               : SKIPPED_NO_FUNCTIONS;
    if (!gl || gl->can.missing)
        return PROVIDER_DRIVER;
    Readiness readiness = gl_readiness(gl);
    *cause = readiness == GL_IS_LOST ? REFUSED_LOST_CONTEXT : REFUSED_IN_PRIMITIVE;
    if (readiness != GL_IS_READY)
        return PROVIDER_NONE;
    *cause = REFUSED_COLOR_INDEX;
    if (gl->can.color_index)
        return PROVIDER_DRIVER;
    return context->drawable && keeps_native_buffer(gl) ? PROVIDER_NATIVE : PROVIDER_US;
}

/* The checks that glAccum and glClear share. If one stops the call, `*cause` says which. */
static bool is_stopped(const Context *context, Cause *cause) {
    const Gl *gl = context->resources.gl;
    *cause = REFUSED_INCOMPLETE;
    return !framebuffer_is_complete(gl, GL_DRAW_FRAMEBUFFER) ||
           framebuffer_discards_drawing(gl, context->condition, cause);
}

/*
 * Recognises the bindings that sdl12-compat leaves. It draws into a multisampled framebuffer object
 * in place of the window, and binds a single-sampled one of the same size for reading. It resolves
 * the first into the second only for the calls that it knows, so we must read from the first.
 */
static bool reads_from_resolve_target(const Gl *gl, GLuint draw, GLuint read) {
    if (!draw || !read || !framebuffer_is_multisampled(gl))
        return false;
    Guard guard;
    guard_begin(&guard, gl);
    Size size = framebuffer_object_size(gl, (Size){0});
    guard_bind_framebuffer(&guard, GL_DRAW_FRAMEBUFFER, read);
    bool matches = framebuffer_is_complete(gl, GL_DRAW_FRAMEBUFFER) &&
                   !framebuffer_is_multisampled(gl) &&
                   size_equals(size, framebuffer_object_size(gl, (Size){0}));
    guard_end(&guard);
    return matches;
}

/*
 * Makes sure that the draw framebuffer is also the one bound for reading. The specification makes
 * glAccum an error where they differ, so this then fails, unless the bindings are like
 * sdl12-compat's.
 */
static bool read_where_drawing(const Context *context, Guard *guard, Cause *cause) {
    const Gl *gl = context->resources.gl;
    GLuint draw = framebuffer_bound(gl, GL_DRAW_FRAMEBUFFER);
    GLuint read = framebuffer_bound(gl, GL_READ_FRAMEBUFFER);
    *cause = draw == read ? REFUSED_OTHER_READ_DRAWABLE : REFUSED_OTHER_READ_FRAMEBUFFER;
    if (draw == read)
        return draw || !context->reads_elsewhere;
    if (!reads_from_resolve_target(gl, draw, read))
        return false;
    guard_bind_framebuffer(guard, GL_READ_FRAMEBUFFER, draw);
    return true;
}

/*
 * Describes the colour buffers that the operation reads or draws to; false if it cannot go ahead. A
 * window is described even for operations that do neither, since its format decides the back end.
 */
static bool describe_colors(const Gl *gl, bool window, OperationKind kind, ColorBuffers *colors,
                            Cause *cause) {
    if (kind == OP_RETURN) {
        *cause = IGNORED_NO_DRAW_BUFFER;
        return color_buffers_for_drawing(gl, window, colors);
    }
    bool samples = kind == OP_LOAD || kind == OP_ACCUM;
    *cause = IGNORED_NO_READ_BUFFER;
    /*
     * For glAccum, read_where_drawing has made the read and draw framebuffers the same. Only during
     * a clear can a framebuffer object be bound for reading while the window is drawn to.
     */
    bool readable = kind != OP_CLEAR || !framebuffer_bound(gl, GL_READ_FRAMEBUFFER);
    if (!(samples || (window && readable)) || !color_buffers_for_reading(gl, window, colors))
        return !samples;
    *cause = REFUSED_INTEGER_BUFFER;
    return colors->first.component_type != GL_INT &&
           colors->first.component_type != GL_UNSIGNED_INT;
}

static Outcome run(Context *context, Buffer *buffer, Operation operation) {
    Resources *resources = &context->resources;
    lock_to_read(&resources->objects->use);
    /*
     * Zink 22 to 26 loses a scissored clear that it has not yet carried out, if only a part of the
     * cleared area is read or blitted. So we flush before any operation that uses the colour
     * buffer.
     */
    if (resources->gl->driver.loses_scissored_clears && operation.kind <= OP_RETURN)
        resources_flush(resources);
    Outcome outcome = backend_operate(resources, buffer, operation);
    if (resources->objects->threaded)
        names_publish_textures(resources);
    unlock_reading(&resources->objects->use);
    return outcome;
}

static void report(Gl *gl, Outcome outcome, Size size) {
    if (outcome == DONE) {
        summary_count(TALLY_EMULATED);
    } else if (outcome == NO_MEMORY) {
        WARN_ONCE(
            "there is no memory for an accumulation buffer of %dx%d pixels, or the driver has "
            "no texture so large (its limit is %d a side); the buffer is out of use until "
            "its next clear or GL_LOAD",
            size.width, size.height, gl->can.max_size);
        refuse(gl, REFUSED_NO_MEMORY);
    } else if (outcome != SKIPPED) {
        refuse(gl, outcome == OUT_OF_USE ? SKIPPED_OUT_OF_USE : SKIPPED_DRIVER_REFUSES);
    }
}

static void operate(Context *context, Target target, Operation operation) {
    Gl *gl = context->resources.gl;
    Box scissor = framebuffer_scissor(gl);
    bool begins_image = operation.kind == OP_LOAD && box_equals(scissor, BOX_EVERYTHING);
    Size size = target_size(context, target, begins_image);
    ColorBuffers colors = {0};
    Cause cause = SKIPPED_NO_PIXELS;
    operation.colors = &colors;
    operation.box = box_intersection(scissor, box_of(size));
    if (box_is_empty(box_of(size)) ||
        !describe_colors(gl, !target.framebuffer, operation.kind, &colors, &cause)) {
        refuse(gl, cause);
        return;
    }
    if (box_is_empty(operation.box)) {
        refuse(gl, IGNORED_EMPTY_SCISSOR);
        return;
    }
    operation.size = target_buffer_size(context, size, begins_image);
    context_collect(context);
    Guard guard;
    guard_begin(&guard, gl);
    /* NVIDIA's driver is said to encode to sRGB even in a window that reports linear encoding. */
    if (colors.first.window && !colors.first.decode_srgb)
        guard_no_srgb_conversion(&guard);
    report(gl, target.buffer ? run(context, target.buffer, operation) : NO_MEMORY, size);
    guard_end(&guard);
}

static double usable_value(GLfloat value) {
    double usable = value_within(value, VALUE_LIMIT);
    if (usable != value)
        WARN_ONCE("glAccum was given %g, which is NaN, infinite or huge; using %g", value, usable);
    return usable;
}

static void emulate_accum(Context *context, GLenum op, GLfloat value) {
    Gl *gl = context->resources.gl;
    ErrorScope scope = error_scope_begin(gl);
    Guard guard;
    guard_begin(&guard, gl);
    Cause cause = REFUSED_BAD_OPERATION;
    if (op - GL_ACCUM > OP_ADD || !read_where_drawing(context, &guard, &cause) ||
        is_stopped(context, &cause)) {
        refuse(gl, cause);
    } else {
        Target target = target_find(context, op == GL_RETURN ? PHASE_RETURN : PHASE_ACCUMULATE);
        target_note_operation(context, target.framebuffer, op);
        operate(context, target,
                (Operation){(OperationKind)(op - GL_ACCUM), .value = usable_value(value)});
    }
    guard_end(&guard);
    error_scope_end(gl, scope);
}

bool operations_accum(Context *context, GLenum op, GLfloat value) {
    static const char *const names[] = {"GL_ACCUM", "GL_LOAD", "GL_RETURN", "GL_MULT", "GL_ADD"};
    log_at(LOG_TRACE, "glAccum(%s, %g)", op - GL_ACCUM > OP_ADD ? "bad enum" : names[op - GL_ACCUM],
           value);
    context_note_use(context);
    Cause cause;
    Provider provider = operations_provider(context, &cause);
    /*
     * `glaccum --strict` hears of the first glAccum, whoever provides the buffer. If the call is
     * refused, refusal_log tells it that as well.
     */
    static atomic_flag told = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&told))
        summary_tell_launcher(STRICT_ACCUMULATES);
    if (provider == PROVIDER_US) {
        emulate_accum(context, op, value);
    } else if (provider == PROVIDER_NATIVE) {
        summary_count(TALLY_NATIVE);
        target_note_operation(context, 0, op);
    } else {
        refusal_log(cause);
    }
    return provider == PROVIDER_US || provider == PROVIDER_NONE;
}

static Color clear_value(const Context *context) {
    const Gl *gl = context->resources.gl;
    Color color = context->clear_value;
    if (gl->can.legacy_state) {
        GLfloat kept[4] = {0};
        gl->api.GetFloatv(GL_ACCUM_CLEAR_VALUE, kept);
        for (int i = 0; i < 4; i++)
            color.channel[i] = value_within(kept[i], 1);
    }
    return color;
}

/*
 * Tries to clear the buffer without touching a pixel, and returns false if a back end has to do the
 * work. It raises no error, since the driver's glClear has already raised any that is due.
 */
static bool clear_lazily(Context *context, Color color) {
    const Gl *gl = context->resources.gl;
    Box scissor = framebuffer_scissor(gl);
    bool whole = box_equals(scissor, BOX_EVERYTHING);
    Cause cause;
    bool stopped = is_stopped(context, &cause);
    /*
     * Remember an unscissored clear of framebuffer 0, even if that is incomplete because the
     * context has no surface. A toolkit may mean the clear for a framebuffer object that it makes
     * later.
     */
    if (whole && (!stopped || cause == REFUSED_INCOMPLETE) &&
        !framebuffer_bound(gl, GL_DRAW_FRAMEBUFFER))
        context->window_clear = color;
    if (stopped || box_is_empty(scissor)) {
        refusal_log(stopped ? cause : IGNORED_EMPTY_SCISSOR);
        return true;
    }
    Buffer *buffer = target_find(context, PHASE_CLEAR).buffer;
    if (!buffer || !buffer_clear_lazily(buffer, scissor, color))
        return false;
    target_buffer_size(context, (Size){0}, whole);
    summary_count(TALLY_EMULATED);
    return true;
}

static void clear(Context *context) {
    Gl *gl = context->resources.gl;
    Color color = clear_value(context);
    ErrorScope scope = error_scope_begin(gl);
    if (!clear_lazily(context, color))
        operate(context, target_find(context, PHASE_CLEAR), (Operation){OP_CLEAR, .color = color});
    error_scope_end(gl, scope);
}

/*
 * A short cut for a share group that has not used the accumulation buffer yet; true if it has dealt
 * with the call. Many programs clear a buffer that they never use, and until they use it ours is
 * all zeros anyway. The usual checks would cost them a dozen queries a frame, each of which is a
 * round trip over indirect GLX.
 */
static bool clear_unused_buffer(Context *context, GLbitfield mask) {
    const Gl *gl = context->group->in_use || context->adopted ? NULL : context_capable_gl(context);
    if (!gl)
        return false;
    bool may_be_native =
        gl->can.legacy_state && !gl->driver.own_buffer_is_wrong && settings()->mode == MODE_AUTO;
    REAL(glClear)(may_be_native ? mask : mask & ~(GLbitfield)GL_ACCUM_BUFFER_BIT);
    return true;
}

bool operations_clear(Context *context, GLbitfield mask) {
    const GLbitfield others = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    bool is_valid = !(mask & ~(others | GL_ACCUM_BUFFER_BIT));
    log_at(LOG_TRACE, "glClear(0x%x)", mask);
    if (is_valid && clear_unused_buffer(context, mask))
        return true;
    Cause cause = REFUSED_BAD_MASK;
    Provider provider = is_valid ? operations_provider(context, &cause) : PROVIDER_DRIVER;
    if (provider == PROVIDER_US) {
        /* The driver gets the call even if no bit is left, so that it raises glClear's errors. */
        REAL(glClear)(mask & others);
        clear(context);
    } else if (provider == PROVIDER_NATIVE) {
        summary_count(TALLY_NATIVE);
        if (!gl_enabled(context->resources.gl, GL_SCISSOR_TEST))
            context->window_clear = clear_value(context);
    } else if (cause != SKIPPED_OLD_CONTEXT && cause != REFUSED_COLOR_INDEX) {
        /*
         * Those two causes are not logged: many programs clear an accumulation buffer that they do
         * not have, and that is no fault.
         */
        refusal_log(cause);
    }
    return provider == PROVIDER_US || provider == PROVIDER_NONE;
}
