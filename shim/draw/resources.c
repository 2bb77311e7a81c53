#include "draw/resources.h"

#include "driver/errors.h"
#include "framebuffer/bound.h"

#include <stdlib.h>

void resources_finish(Resources *resources) {
    objects_retire(resources->objects, resources->framebuffer);
    objects_retire(resources->objects, resources->test.copy);
    objects_retire(resources->objects, resources->test.store);
    objects_retire(resources->objects, resources->test.target);
    Program *program, *next;
    LL_FOREACH_SAFE (resources->programs, program, next) {
        objects_retire(resources->objects, program->object);
        free(program);
    }
}

static void attach(const Gl *gl, GLenum target, GLuint texture) {
    gl->api.FramebufferTexture2D(framebuffer_target(gl, target), GL_COLOR_ATTACHMENT0,
                                 GL_TEXTURE_2D, texture, 0);
}

bool resources_attach(Resources *resources, Guard *guard, GLenum target, GLuint texture) {
    bool fresh = !resources->framebuffer || !resources->framebuffer->name;
    if (fresh) {
        objects_retire(resources->objects, resources->framebuffer);
        resources->framebuffer =
            objects_create(resources->objects, resources->gl, OBJECT_FRAMEBUFFER);
        if (!resources->framebuffer)
            return false;
    }
    guard_bind_framebuffer(guard, target, resources->framebuffer->name);
    if (fresh)
        objects_label_framebuffer(resources->gl, resources->framebuffer->name);
    attach(resources->gl, target, texture);
    return true;
}

void resources_detach(const Resources *resources, GLenum target) {
    attach(resources->gl, target, 0);
}

/*
 * With the window bound, a flush would present its front buffer, whose image zink 26 then loses. So
 * on zink our scratch framebuffer is bound meanwhile.
 */
static void submit(Resources *resources, PFNGLFLUSHPROC flush_or_finish) {
    Guard guard;
    guard_begin(&guard, resources->gl);
    if (resources->gl->driver.flush_loses_window && resources->gl->can.framebuffers)
        (void)resources_attach(resources, &guard, GL_DRAW_FRAMEBUFFER, 0);
    flush_or_finish();
    guard_end(&guard);
    /* Mesa's glthread only queues our calls until one needs an answer, so we make a query. */
    (void)gl_integer(resources->gl, GL_MAX_TEXTURE_SIZE);
}

void resources_flush(Resources *resources) {
    submit(resources, resources->gl->api.Flush);
}

void resources_wait(Resources *resources) {
    submit(resources, resources->gl->api.Finish);
}

bool resources_are_present(const Resources *resources) {
    const Gl *gl = resources->gl;
    GLuint name = resources->framebuffer ? resources->framebuffer->name : 0;
    if (!name)
        return true;
    return gl->can.debug_output ? objects_is_our_framebuffer(gl, name)
                                : gl->api.IsFramebuffer(name);
}

Outcome resources_outcome(const Resources *resources) {
    GLenum error = gl_take_own_error(resources->gl);
    if (error == GL_OUT_OF_MEMORY)
        return NO_MEMORY;
    return error ? UNSUPPORTED : DONE;
}
