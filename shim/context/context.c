#include "context/context.h"

#include <stdio.h>
#include <stdlib.h>

Context *context_create(Handle handle, Group *group) {
    Context *context = calloc(1, sizeof *context);
    if (context) {
        context->handle = handle;
        context->group = group;
        context->device.pool = &group->pool;
        context->recorder.shared = &group->lists;
    }
    return context;
}

void context_destroy(Context *context) {
    while (context->framebuffers)
        context_forget_framebuffer(context, context->framebuffers->name);
    recorder_finish(&context->recorder);
    device_finish(&context->device);
    free(context->device.gl);
    free(context);
}

Gl *context_gl(Context *context) {
    if (context->device.gl)
        return context->device.gl;
    Gl *gl = calloc(1, sizeof *gl);
    if (gl && gl_load(gl, context->handle.winsys->get_proc_address))
        context->device.gl = gl;
    else
        free(gl);
    return context->device.gl;
}

Gl *context_capable_gl(Context *context) {
    Gl *gl = context_gl(context);
    return gl && !gl->can.missing ? gl : NULL;
}

FramebufferBuffer *context_framebuffer_buffer(Context *context, GLuint name) {
    FramebufferBuffer *entry = NULL;
    LL_SEARCH_SCALAR(context->framebuffers, entry, name, name);
    if (entry)
        return entry;
    char owner[32];
    (void)snprintf(owner, sizeof owner, "framebuffer object %u", name);
    entry = malloc(sizeof *entry);
    Buffer *buffer = entry ? buffer_create(owner) : NULL;
    if (!buffer) {
        free(entry);
        return NULL;
    }
    *entry = (FramebufferBuffer){name, buffer, context->framebuffers, {0}};
    context->framebuffers = entry;
    return entry;
}

void context_forget_framebuffer(Context *context, GLuint name) {
    FramebufferBuffer *entry = NULL;
    LL_SEARCH_SCALAR(context->framebuffers, entry, name, name);
    if (!entry)
        return;
    LL_DELETE(context->framebuffers, entry);
    buffer_destroy(entry->buffer, &context->group->pool);
    free(entry);
}

void context_collect(Context *context) {
    if (!context || !context->group->pool.has_retired || recorder_is_drawing(&context->recorder))
        return;
    const Gl *gl = context_capable_gl(context);
    if (gl)
        pool_collect(&context->group->pool, gl);
}
