#include "context/context.h"

#include "driver/load.h"

#include <stdlib.h>

Context *context_create(Handle handle, Group *group) {
    Context *context = calloc(1, sizeof *context);
    if (context) {
        context->handle = handle;
        context->group = group;
        context->resources.objects = &group->objects;
        context->recorder.shared = &group->lists;
    }
    return context;
}

void context_destroy(Context *context) {
    while (context->framebuffers)
        context_forget_framebuffer(context, context->framebuffers->name);
    buffer_destroy(context->only_buffer, &context->group->objects);
    recorder_finish(&context->recorder);
    resources_finish(&context->resources);
    free(context->resources.gl);
    free(context);
}

static Gl *load(const Winsys *winsys) {
    Gl *gl = calloc(1, sizeof *gl);
    /*
     * A program may draw through a layer such as gl4es into an EGL context that it made itself. EGL
     * would give us the GLES functions beneath the layer, so we ask GLX for the layer's own.
     */
    const Winsys *source = traits_of_layer().loads_through_glx ? &winsys_glx : winsys;
    if (gl && gl_load(gl, source->get_proc_address))
        return gl;
    free(gl);
    return NULL;
}

Gl *context_gl(Context *context) {
    Gl *gl = context->resources.gl;
    if (!gl)
        gl = context->resources.gl = load(context->handle.winsys);
    /*
     * A driver that accepts any call between glBegin and glEnd gives no error to tell us that we
     * are there, so we go by our own record of those two calls.
     */
    bool is_lenient = gl && gl->driver.accepts_calls_in_primitive;
    return is_lenient && recorder_is_drawing(&context->recorder) ? NULL : gl;
}

Gl *context_capable_gl(Context *context) {
    Gl *gl = context_gl(context);
    return gl && !gl->can.missing ? gl : NULL;
}

FramebufferBuffer *context_framebuffer_buffer(Context *context, GLuint name) {
    FramebufferBuffer *entry = NULL;
    LL_SEARCH_SCALAR(context->framebuffers, entry, name, name);
    if (!entry && (entry = calloc(1, sizeof *entry))) {
        entry->name = name;
        LL_PREPEND(context->framebuffers, entry);
    }
    return entry;
}

void context_forget_framebuffer(Context *context, GLuint name) {
    FramebufferBuffer *entry = NULL;
    LL_SEARCH_SCALAR(context->framebuffers, entry, name, name);
    if (!entry)
        return;
    LL_DELETE(context->framebuffers, entry);
    context->awaits_return &= !entry->sampled;
    buffer_destroy(entry->buffer, &context->group->objects);
    free(entry);
}

void context_collect(Context *context) {
    if (!context || !context->group->objects.has_retired || recorder_is_drawing(&context->recorder))
        return;
    const Gl *gl = context_capable_gl(context);
    if (gl)
        objects_collect(&context->group->objects, gl);
}
