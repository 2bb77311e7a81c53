#include "target.h"

#include "launcher/report.h"

#include <stdlib.h>
#include <string.h>

#define LOAD(name)                                                                                 \
    target->gl.name = (__typeof__(name) *)target->window_system->find_function(#name);
#define AND_FOUND(name) &&target->gl.name

const char *target_use_surface(Target *target, SurfaceRequest request) {
    const char *failure = target->window_system->make_current(request);
    if (failure)
        return failure;
    BASIC_FUNCTIONS(LOAD)
    OPTIONAL_FUNCTIONS(LOAD)
    if (!(true BASIC_FUNCTIONS(AND_FOUND)) || !target->gl.glGetString(GL_VERSION))
        return "the context does not answer";
    target->surface = request;
    target->width = surface_width(request);
    target->height = surface_height(request);
    target->has_alpha = request.alpha;
    target->gl.glDisable(GL_DITHER);
    return NULL;
}

static const char *use_surface_with_any_alpha(Target *target, SurfaceRequest request) {
    request.alpha = true;
    if (!target_use_surface(target, request))
        return NULL;
    request.alpha = false;
    return target_use_surface(target, request);
}

const char *target_open(Target *target, const WindowSystem *window_system, SurfaceRequest request) {
    *target = (Target){.window_system = window_system};
    const char *failure = window_system->connect();
    if (failure)
        return failure;
    if (request.native_buffer && !use_surface_with_any_alpha(target, request))
        return NULL;
    request.native_buffer = false;
    return use_surface_with_any_alpha(target, request);
}

static bool is_version_3(const Target *target) {
    const char *version = (const char *)target->gl.glGetString(GL_VERSION);
    return strtol(version + strcspn(version, "0123456789"), NULL, 10) >= 3;
}

/* A function's address says nothing: libglvnd has one for every name. */
static bool has_framebuffers(const Target *target, bool multisampled) {
    if (is_version_3(target))
        return true;
    if (target->surface.kind == CONTEXT_GLES)
        return !multisampled;
    const char *extensions = (const char *)target->gl.glGetString(GL_EXTENSIONS);
    return extensions && strstr(extensions, "GL_ARB_framebuffer_object");
}

static GLuint bind_new_framebuffer(const Target *target) {
    GLuint name = 0;
    target->gl.glGenFramebuffers(1, &name);
    target->gl.glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

static bool is_complete(const Target *target) {
    return target->gl.glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

/* On a texture, since GLES 2 has no 8-bit renderbuffers. */
static bool use_plain_framebuffer(Target *target) {
    GLint format = target->surface.kind == CONTEXT_GLES ? GL_RGBA : GL_RGBA8;
    if (target->kind == TARGET_SRGB_FRAMEBUFFER)
        format = GL_SRGB8_ALPHA8;
    bool large = target->kind == TARGET_LARGE_FRAMEBUFFER;
    target->width = large ? LARGE_WIDTH : SURFACE_WIDTH;
    target->height = large ? LARGE_HEIGHT : SURFACE_HEIGHT;
    GLuint texture = 0;
    target->gl.glGenTextures(1, &texture);
    target->gl.glBindTexture(GL_TEXTURE_2D, texture);
    target->gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    target->gl.glTexImage2D(GL_TEXTURE_2D, 0, format, target->width, target->height, 0, GL_RGBA,
                            GL_UNSIGNED_BYTE, NULL);
    target->plain_framebuffer = bind_new_framebuffer(target);
    target->gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture,
                                      0);
    target->has_alpha = true;
    return is_complete(target);
}

static bool use_multisampled_framebuffer(Target *target) {
    GLint most_samples = 0;
    target->gl.glGetIntegerv(GL_MAX_SAMPLES, &most_samples);
    if (most_samples < SURFACE_SAMPLES || !use_plain_framebuffer(target))
        return false;
    GLuint renderbuffer = 0;
    target->gl.glGenRenderbuffers(1, &renderbuffer);
    target->gl.glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    target->gl.glRenderbufferStorageMultisample(GL_RENDERBUFFER, SURFACE_SAMPLES, GL_RGBA8,
                                                SURFACE_WIDTH, SURFACE_HEIGHT);
    target->multisampled_framebuffer = bind_new_framebuffer(target);
    target->gl.glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                         renderbuffer);
    return is_complete(target);
}

bool target_change(Target *target, TargetKind kind) {
    SurfaceRequest request = {.kind = target->surface.kind};
    target->kind = kind;
    switch (kind) {
    case TARGET_SURFACE_WITHOUT_ALPHA:
        return !target_use_surface(target, request);
    case TARGET_MULTISAMPLED_SURFACE:
        request.multisampled = true;
        return !use_surface_with_any_alpha(target, request);
    case TARGET_WINDOW:
    case TARGET_WINDOW_WITHOUT_ALPHA:
        request.window = true;
        request.alpha = kind == TARGET_WINDOW;
        return !target_use_surface(target, request);
    case TARGET_SRGB_FRAMEBUFFER:
        return is_version_3(target) && use_plain_framebuffer(target);
    case TARGET_FRAMEBUFFER:
    case TARGET_LARGE_FRAMEBUFFER:
        return has_framebuffers(target, false) && use_plain_framebuffer(target);
    case TARGET_MULTISAMPLED_FRAMEBUFFER:
        return has_framebuffers(target, true) && use_multisampled_framebuffer(target);
    default:
        return true;
    }
}

void target_convert(const Target *target, bool on) {
    if (target->kind == TARGET_SRGB_FRAMEBUFFER && target->surface.kind != CONTEXT_GLES)
        (on ? target->gl.glEnable : target->gl.glDisable)(GL_FRAMEBUFFER_SRGB);
}

GLubyte *target_read(const Target *target) {
    GLubyte *pixels = calloc((size_t)target->width * (size_t)target->height, 4);
    if (!pixels)
        fail(EXIT_LAUNCHER, "out of memory");
    bool resolves = target->kind == TARGET_MULTISAMPLED_FRAMEBUFFER;
    if (resolves) {
        target->gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->plain_framebuffer);
        target->gl.glBlitFramebuffer(0, 0, SURFACE_WIDTH, SURFACE_HEIGHT, 0, 0, SURFACE_WIDTH,
                                     SURFACE_HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        target->gl.glBindFramebuffer(GL_FRAMEBUFFER, target->plain_framebuffer);
    }
    target->gl.glReadPixels(0, 0, target->width, target->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    if (resolves)
        target->gl.glBindFramebuffer(GL_FRAMEBUFFER, target->multisampled_framebuffer);
    return pixels;
}

/* A driver may put off a clear until somebody needs its pixels, even past glFinish. */
void target_wait(const Target *target) {
    GLubyte pixel[4];
    target->gl.glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    target->gl.glFinish();
}
