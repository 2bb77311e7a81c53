#include "draw/texture.h"

#include "base/headroom.h"
#include "driver/errors.h"
#include "framebuffer/bound.h"
#include "state/pixel_guard.h"

typedef struct {
    Guard bindings;
    PixelGuard pixels;
} Editing;

static void begin_editing(Editing *editing, const Gl *gl, GLuint name, PixelFlow flow) {
    guard_begin(&editing->bindings, gl);
    guard_bind_next_texture(&editing->bindings, name);
    pixel_guard_begin(&editing->pixels, gl, flow);
}

static void end_editing(Editing *editing) {
    pixel_guard_end(&editing->pixels);
    guard_end(&editing->bindings);
}

static void specify(const Gl *gl, GLuint name, const Format *format, Size size) {
    Editing editing;
    begin_editing(&editing, gl, name, PIXELS_SUPPLIED);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl->api.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl->api.TexImage2D(GL_TEXTURE_2D, 0, (GLint)format->internal, size.width, size.height, 0,
                       format->layout, format->type, NULL);
    end_editing(&editing);
}

static Outcome try_drawing_to(Resources *resources, GLuint name) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    Outcome outcome = NO_MEMORY;
    if (resources_attach(resources, &guard, GL_DRAW_FRAMEBUFFER, name)) {
        outcome = framebuffer_is_complete(resources->gl, GL_DRAW_FRAMEBUFFER) ? DONE : UNSUPPORTED;
        resources_detach(resources, GL_DRAW_FRAMEBUFFER);
    }
    guard_end(&guard);
    return outcome;
}

static Outcome allocate(Resources *resources, GLuint name, const Format *format, Size size) {
    gl_report_own_error(resources->gl); /* an earlier error must not be blamed on this allocation */
    void *headroom = headroom_hold();
    if (!headroom)
        return NO_MEMORY;
    specify(resources->gl, name, format, size);
    Outcome outcome = resources_outcome(resources);
    headroom_release(headroom);
    return outcome == DONE && resources->gl->can.framebuffers ? try_drawing_to(resources, name)
                                                              : outcome;
}

Outcome texture_ensure(Resources *resources, Object **texture, const Format *format, Size size) {
    if (*texture && !(*texture)->name) {
        objects_retire(resources->objects, *texture);
        *texture = NULL;
    }
    if (!*texture)
        *texture = objects_create(resources->objects, resources->gl, OBJECT_TEXTURE);
    Object *object = *texture;
    if (!object)
        return NO_MEMORY;
    if (texture_is(object, format, size))
        return DONE;
    Outcome outcome = allocate(resources, object->name, format, size);
    object->format = outcome == DONE ? format : NULL;
    object->size = size;
    return outcome;
}

void texture_empty(const Resources *resources, Object *texture) {
    if (texture && texture->format) {
        specify(resources->gl, texture->name, texture->format, (Size){0, 0});
        texture->format = NULL;
    }
}

void texture_upload(const Resources *resources, const Object *texture, Box box,
                    const void *pixels) {
    Editing editing;
    begin_editing(&editing, resources->gl, texture->name, PIXELS_SUPPLIED);
    resources->gl->api.TexSubImage2D(GL_TEXTURE_2D, 0, box.x0, box.y0, box.x1 - box.x0,
                                     box.y1 - box.y0, texture->format->layout,
                                     texture->format->type, pixels);
    end_editing(&editing);
}

bool texture_zero(Resources *resources, const Object *texture) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    bool attached = resources_attach(resources, &guard, GL_DRAW_FRAMEBUFFER, texture->name);
    if (attached) {
        guard_no_scissor(&guard);
        guard_unmasked_output(&guard);
        const GladGLContext *api = &resources->gl->api;
        /* With clamping off (guard_unmasked_output), GL reports the clear colour unclamped too. */
        GLfloat kept[4] = {0};
        api->GetFloatv(GL_COLOR_CLEAR_VALUE, kept);
        api->ClearColor(0, 0, 0, 0);
        /*
         * Over indirect GLX, Mesa offers framebuffer objects, but binding one leaves the window
         * bound. We must not clear the window.
         */
        api->Clear(framebuffer_bound(resources->gl, GL_DRAW_FRAMEBUFFER) ? GL_COLOR_BUFFER_BIT : 0);
        api->ClearColor(kept[0], kept[1], kept[2], kept[3]);
        resources_detach(resources, GL_DRAW_FRAMEBUFFER);
    }
    guard_end(&guard);
    return attached;
}

void texture_copy_from_read_buffer(const Resources *resources, const Object *to, Box box,
                                   int rise) {
    Editing editing;
    begin_editing(&editing, resources->gl, to->name, PIXELS_COPIED);
    resources->gl->api.CopyTexSubImage2D(GL_TEXTURE_2D, 0, box.x0, box.y0 + rise, box.x0, box.y0,
                                         box.x1 - box.x0, box.y1 - box.y0);
    end_editing(&editing);
}

/*
 * This draws nothing, so it works in select mode, inside a failed conditional render, and with any
 * GLSL program in use.
 */
bool texture_copy(Resources *resources, const Object *to, const Object *from, Box box, int rise) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    bool attached = resources_attach(resources, &guard, GL_READ_FRAMEBUFFER, from->name);
    if (attached) {
        texture_copy_from_read_buffer(resources, to, box, rise);
        resources_detach(resources, GL_READ_FRAMEBUFFER);
    }
    guard_end(&guard);
    return attached;
}

static bool blit(Resources *resources, const Object *texture, GLenum side, Box from, Box to) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    bool attached = resources_attach(resources, &guard, side, texture->name);
    if (attached) {
        guard_no_scissor(&guard);
        resources->gl->api.BlitFramebuffer(from.x0, from.y0, from.x1, from.y1, to.x0, to.y0, to.x1,
                                           to.y1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        resources_detach(resources, side);
    }
    guard_end(&guard);
    return attached;
}

bool texture_blit_in(Resources *resources, const Object *texture, Box from, Box to) {
    return blit(resources, texture, GL_DRAW_FRAMEBUFFER, from, to);
}

bool texture_blit_out(Resources *resources, const Object *texture, Box from, Box to) {
    return blit(resources, texture, GL_READ_FRAMEBUFFER, from, to);
}

void texture_give_up_name(Resources *resources, Object *texture) {
    Object old = *texture;
    const Gl *gl = resources->gl;
    objects_name_anew(resources->objects, gl, texture);
    /*
     * Without framebuffer objects we cannot copy the contents, but need not: our textures then only
     * carry pixels from memory to the screen.
     */
    if (old.format && !(texture->name && gl->can.framebuffers &&
                        allocate(resources, texture->name, old.format, old.size) == DONE &&
                        texture_copy(resources, texture, &old, box_of(old.size), 0)))
        texture->format = NULL;
    gl->api.DeleteTextures(1, &old.name);
}
