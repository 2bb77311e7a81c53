#include "draw/names.h"

#include "base/log.h"
#include "draw/texture.h"
#include "driver/errors.h"

/*
 * We leave a fence for other threads to wait on, because a flush only begins the work, and under
 * Mesa's threaded drivers not even that (OpenGL 4.6, section 5.3.1).
 */
void names_publish_textures(Resources *resources) {
    const Gl *gl = resources->gl;
    if (resources->framebuffer && gl->can.fences) {
        gl->api.DeleteSync(resources->framebuffer->fence);
        resources->framebuffer->fence = gl->api.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    }
    resources_flush(resources);
}

static void await_other_contexts(const Resources *resources) {
    const GLuint64 ten_seconds = 10000000000;
    for (const Object *object = resources->objects->all; object; object = object->next) {
        if (object->fence && resources->gl->can.fences)
            resources->gl->api.ClientWaitSync(object->fence, 0, ten_seconds);
    }
}

void names_yield_texture(Resources *resources, GLuint name) {
    ErrorScope scope = error_scope_begin(resources->gl);
    lock_to_write(&resources->objects->use);
    Object *texture = objects_find(resources->objects, OBJECT_TEXTURE, name, NULL);
    if (texture) {
        await_other_contexts(resources);
        texture_give_up_name(resources, texture);
        resources->gl->api.Finish(); /* another context may be the next to use the texture */
        log_at(LOG_TRACE, "the program takes texture name %u; ours is now %u", name, texture->name);
    }
    unlock_writing(&resources->objects->use);
    error_scope_end(resources->gl, scope);
}

/*
 * If our framebuffer of that name belongs to another context, we only forget it, and do not delete
 * it. On a driver that shares framebuffers, the program then gets an empty one, as it expects. On
 * other drivers, the name never meant our framebuffer in this context.
 */
void names_yield_framebuffer(Resources *resources, GLuint name) {
    OwnObjects *objects = resources->objects;
    if (!objects_find(objects, OBJECT_FRAMEBUFFER, name, NULL))
        return;
    lock_to_write(&objects->use);
    if (resources->framebuffer && resources->framebuffer->name == name)
        resources->gl->api.DeleteFramebuffers(1, &name);
    Object *framebuffer = NULL;
    while ((framebuffer = objects_find(objects, OBJECT_FRAMEBUFFER, name, NULL)))
        objects_rename(objects, framebuffer, 0);
    unlock_writing(&objects->use);
}
