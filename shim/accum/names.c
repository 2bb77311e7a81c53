#include "accum/names.h"

#include "accum/texture.h"
#include "base/log.h"
#include "gl/errors.h"

void names_yield_texture(Device *device, GLuint name) {
    Quiet quiet = quiet_begin(device->gl);
    pthread_rwlock_wrlock(&device->pool->use);
    Object *texture = pool_find(device->pool, OBJECT_TEXTURE, name, NULL);
    if (texture) {
        texture_give_up_name(device, texture);
        device->gl->api.Finish(); /* the next to use it may be another context */
        log_at(LOG_TRACE, "the program takes texture name %u; ours is now %u", name, texture->name);
    }
    pthread_rwlock_unlock(&device->pool->use);
    quiet_end(device->gl, quiet);
}

/*
 * Another context's framebuffer is only forgotten. On a driver that shares framebuffers, the
 * program then gets an empty one, as it expects; on the others the name never meant ours.
 */
void names_yield_framebuffer(Device *device, GLuint name) {
    Pool *pool = device->pool;
    if (!pool_may_own(pool, OBJECT_FRAMEBUFFER, name) ||
        !pool_find(pool, OBJECT_FRAMEBUFFER, name, NULL))
        return;
    pthread_rwlock_wrlock(&pool->use);
    if (device->framebuffer && device->framebuffer->name == name)
        device->gl->api.DeleteFramebuffers(1, &name);
    Object *framebuffer = NULL;
    while ((framebuffer = pool_find(pool, OBJECT_FRAMEBUFFER, name, NULL)))
        pool_rename(pool, framebuffer, 0);
    pthread_rwlock_unlock(&pool->use);
}
