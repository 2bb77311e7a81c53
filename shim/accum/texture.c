#include "accum/texture.h"

#include "gl/errors.h"
#include "gl/framebuffer.h"

static void specify(const Gl *gl, GLuint name, const Format *format, Size size) {
    Guard guard;
    guard_begin(&guard, gl);
    guard_bind_next_texture(&guard, name);
    guard_no_unpack_buffer(&guard);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl->api.TexImage2D(GL_TEXTURE_2D, 0, (GLint)format->internal, size.width, size.height, 0,
                       format->layout, format->type, NULL);
    guard_end(&guard);
}

static bool can_draw_to(Device *device, GLuint name) {
    Guard guard;
    guard_begin(&guard, device->gl);
    bool complete = false;
    if (device_attach(device, &guard, GL_DRAW_FRAMEBUFFER, name)) {
        complete = framebuffer_is_complete(device->gl, GL_DRAW_FRAMEBUFFER);
        device_detach(device, GL_DRAW_FRAMEBUFFER);
    }
    guard_end(&guard);
    return complete;
}

static bool allocate(Device *device, GLuint name, const Format *format, Size size) {
    specify(device->gl, name, format, size);
    bool complete = can_draw_to(device, name);
    return gl_take_own_error(device->gl) == GL_NO_ERROR && complete;
}

bool texture_ensure(Device *device, Object **texture, const Format *format, Size size) {
    if (*texture && !(*texture)->name) {
        pool_retire(device->pool, *texture);
        *texture = NULL;
    }
    if (!*texture)
        *texture = pool_create(device->pool, device->gl, OBJECT_TEXTURE);
    Object *object = *texture;
    if (!object)
        return false;
    if (object->format != format || !size_equals(object->size, size)) {
        object->format = allocate(device, object->name, format, size) ? format : NULL;
        object->size = size;
    }
    return object->format != NULL;
}

void texture_empty(const Device *device, Object *texture) {
    if (texture && texture->format) {
        specify(device->gl, texture->name, texture->format, (Size){0, 0});
        texture->format = NULL;
    }
}

static void copy_from_read_buffer(Guard *guard, GLuint to, Box box) {
    guard_bind_next_texture(guard, to);
    guard_no_pixel_transfer(guard);
    guard->gl->api.CopyTexSubImage2D(GL_TEXTURE_2D, 0, box.x0, box.y0, box.x0, box.y0,
                                     box.x1 - box.x0, box.y1 - box.y0);
}

/* Draws nothing, so it works in select mode, under a failed condition, and with any program. */
bool texture_copy(Device *device, const Object *to, const Object *from, Box box) {
    Guard guard;
    guard_begin(&guard, device->gl);
    bool attached = device_attach(device, &guard, GL_READ_FRAMEBUFFER, from->name);
    if (attached) {
        copy_from_read_buffer(&guard, to->name, box);
        device_detach(device, GL_READ_FRAMEBUFFER);
    }
    guard_end(&guard);
    return attached;
}

static bool blit_from_read_buffer(Device *device, Guard *guard, const Object *to, bool flipped,
                                  Box box) {
    if (!device_attach(device, guard, GL_DRAW_FRAMEBUFFER, to->name))
        return false;
    guard_no_scissor(guard);
    int height = to->size.height;
    Box target = flipped ? (Box){box.x0, height - box.y0, box.x1, height - box.y1} : box;
    device->gl->api.BlitFramebuffer(box.x0, box.y0, box.x1, box.y1, target.x0, target.y0, target.x1,
                                    target.y1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    device_detach(device, GL_DRAW_FRAMEBUFFER);
    return true;
}

bool texture_capture(Device *device, const Object *to, bool flipped, Box box) {
    Guard guard;
    guard_begin(&guard, device->gl);
    bool copied = true;
    if (device->gl->can.blit)
        copied = blit_from_read_buffer(device, &guard, to, flipped, box);
    else
        copy_from_read_buffer(&guard, to->name, box);
    guard_end(&guard);
    return copied;
}

void texture_give_up_name(Device *device, Object *texture) {
    Object old = *texture;
    pool_rename(device->pool, texture, pool_generate_texture_name(device->pool, device->gl));
    if (old.format && !(texture->name && allocate(device, texture->name, old.format, old.size) &&
                        texture_copy(device, texture, &old, box_of(old.size))))
        texture->format = NULL;
    device->gl->api.DeleteTextures(1, &old.name);
}
