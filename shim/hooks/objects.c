/* The calls in which a program may use the name of one of our GL objects, without knowing it. */
#include "context/registry.h"
#include "draw/names.h"
#include "hooks/handlers.h"

static bool is_ours(const Context *context, ObjectKind kind, GLuint name) {
    return context && names_is_ours(&context->resources, kind, name);
}

/*
 * Returns whether the name that the program is deleting is ours. If it is not, we will never take
 * it for an object of our own, since the program may go on using it.
 */
static bool note_deletion(Context *context, ObjectKind kind, GLuint name) {
    if (is_ours(context, kind, name))
        return true;
    if (context)
        objects_avoid_name(&context->group->objects, kind, name);
    return false;
}

static void delete_all_but_ours(glDeleteTextures_fn next, ObjectKind kind, GLsizei count,
                                const GLuint *names) {
    Context *context = registry_current();
    GLsizei start = 0;
    for (GLsizei i = 0; names && i < count; i++) {
        if (note_deletion(context, kind, names[i])) {
            next(i - start, names + start);
            start = i + 1;
        }
    }
    next(count - start, start ? names + start : names);
}

/* Moves our texture off a name that the program wants. That must not go into an open list. */
static void yield_texture(Context *context, GLuint name) {
    if (recorder_is_drawing(&context->recorder) || !recorder_pause(&context->recorder))
        return;
    if (context_capable_gl(context))
        names_yield_texture(&context->resources, name);
    recorder_resume(&context->recorder);
}

void on_bind_texture(glBindTexture_fn next, GLenum target, GLuint name) {
    Context *context = registry_current();
    context_note_binding(context, name);
    if (is_ours(context, OBJECT_TEXTURE, name))
        yield_texture(context, name);
    next(target, name);
}

void on_delete_textures(glDeleteTextures_fn next, GLsizei count, const GLuint *names) {
    delete_all_but_ours(next, OBJECT_TEXTURE, count, names);
}

GLboolean on_is_texture(glIsTexture_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_TEXTURE, name);
}

static void yield_framebuffer(Context *context, GLuint name) {
    if (objects_may_own(&context->group->objects, OBJECT_FRAMEBUFFER, name))
        names_yield_framebuffer(&context->resources, name);
}

void on_bind_framebuffer(glBindFramebuffer_fn next, GLenum target, GLuint name) {
    Context *context = registry_current();
    if (context && !recorder_is_drawing(&context->recorder))
        yield_framebuffer(context, name);
    next(target, name);
}

void on_delete_framebuffers(glDeleteFramebuffers_fn next, GLsizei count, const GLuint *names) {
    Context *context = registry_current();
    if (context && names && !recorder_is_drawing(&context->recorder)) {
        for (GLsizei i = 0; i < count; i++) {
            yield_framebuffer(context, names[i]);
            objects_avoid_name(&context->group->objects, OBJECT_FRAMEBUFFER, names[i]);
            context_forget_framebuffer(context, names[i]);
        }
        context_collect(context);
    }
    next(count, names);
}

GLboolean on_is_framebuffer(glIsFramebuffer_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_FRAMEBUFFER, name);
}

/*
 * Programs and shaders share one set of names. If the name is ours, the driver is given an unused
 * name instead, and so reacts as it would have done without us.
 */
void on_delete_program(glDeleteProgram_fn next, GLuint name) {
    next(note_deletion(registry_current(), OBJECT_PROGRAM, name) ? INT_MAX : name);
}

GLboolean on_is_program(glIsProgram_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_PROGRAM, name);
}

void on_delete_vertex_arrays(glDeleteVertexArrays_fn next, GLsizei count, const GLuint *names) {
    delete_all_but_ours(next, OBJECT_VERTEX_ARRAY, count, names);
}

GLboolean on_is_vertex_array(glIsVertexArray_fn next, GLuint name) {
    return next(name) && !is_ours(registry_current(), OBJECT_VERTEX_ARRAY, name);
}
