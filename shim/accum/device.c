#include "accum/device.h"

#include "gl/framebuffer.h"

#include <stdlib.h>

void device_finish(Device *device) {
    pool_retire(device->pool, device->framebuffer);
    Shader *shader = NULL;
    Shader *next = NULL;
    LL_FOREACH_SAFE (device->shaders, shader, next) {
        pool_retire(device->pool, shader->program);
        free(shader);
    }
}

static void attach(const Gl *gl, GLenum target, GLuint texture) {
    gl->api.FramebufferTexture2D(framebuffer_target(gl, target), GL_COLOR_ATTACHMENT0,
                                 GL_TEXTURE_2D, texture, 0);
}

bool device_attach(Device *device, Guard *guard, GLenum target, GLuint texture) {
    bool fresh = !device->framebuffer || !device->framebuffer->name;
    if (fresh) {
        pool_retire(device->pool, device->framebuffer);
        device->framebuffer = pool_create(device->pool, device->gl, OBJECT_FRAMEBUFFER);
        if (!device->framebuffer)
            return false;
    }
    guard_bind_framebuffer(guard, target, device->framebuffer->name);
    if (fresh)
        pool_label_framebuffer(device->gl, device->framebuffer->name);
    attach(device->gl, target, texture);
    return true;
}

void device_detach(const Device *device, GLenum target) {
    attach(device->gl, target, 0);
}

bool device_is_present(const Device *device) {
    const Gl *gl = device->gl;
    GLuint name = device->framebuffer ? device->framebuffer->name : 0;
    if (!name)
        return true;
    return gl->can.debug_output ? pool_is_our_framebuffer(gl, name) : gl->api.IsFramebuffer(name);
}
