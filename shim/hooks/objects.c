/* The calls by which a program may come upon the name of a texture or framebuffer of ours. */
#include "accum/names.h"
#include "context/registry.h"
#include "hooks/handlers.h"

static bool is_ours(const Context *context, ObjectKind kind, GLuint name) {
    return context && names_is_ours(&context->device, kind, name);
}

static void yield_texture(Context *context, GLuint name) {
    if (recorder_is_drawing(&context->recorder) || !recorder_pause(&context->recorder))
        return;
    if (context_capable_gl(context))
        names_yield_texture(&context->device, name);
    recorder_resume(&context->recorder);
}

void on_bind_texture(glBindTexture_fn next, GLenum target, GLuint name) {
    Context *context = registry_current();
    if (context && context->recorder.name)
        pool_claim_texture_name(&context->group->pool, name);
    if (is_ours(context, OBJECT_TEXTURE, name))
        yield_texture(context, name);
    next(target, name);
}

void on_delete_textures(glDeleteTextures_fn next, GLsizei count, const GLuint *names) {
    const Context *context = registry_current();
    GLsizei start = 0;
    for (GLsizei i = 0; names && i < count; i++) {
        if (is_ours(context, OBJECT_TEXTURE, names[i])) {
            next(i - start, names + start);
            start = i + 1;
        }
    }
    next(count - start, start ? names + start : names);
}

GLboolean on_is_texture(glIsTexture_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_TEXTURE, name);
}

void on_bind_framebuffer(glBindFramebuffer_fn next, GLenum target, GLuint name) {
    Context *context = registry_current();
    if (context && !recorder_is_drawing(&context->recorder))
        names_yield_framebuffer(&context->device, name);
    next(target, name);
}

void on_delete_framebuffers(glDeleteFramebuffers_fn next, GLsizei count, const GLuint *names) {
    Context *context = registry_current();
    if (context && names && !recorder_is_drawing(&context->recorder)) {
        for (GLsizei i = 0; i < count; i++) {
            names_yield_framebuffer(&context->device, names[i]);
            context_forget_framebuffer(context, names[i]);
        }
        context_collect(context);
    }
    next(count, names);
}

GLboolean on_is_framebuffer(glIsFramebuffer_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_FRAMEBUFFER, name);
}
