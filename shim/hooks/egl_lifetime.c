/* The EGL calls that begin, bind and end contexts and surfaces. */
#include "context/registry.h"
#include "hooks/handlers.h"

static Handle handle_of(EGLDisplay display, const void *object) {
    return (Handle){&winsys_egl, display, (uintptr_t)object};
}

EGLContext on_egl_create_context(eglCreateContext_fn next, EGLDisplay display, EGLConfig config,
                                 EGLContext share, const EGLint *list) {
    EGLContext context = next(display, config, share, list);
    registry_context_created(handle_of(display, context), (uintptr_t)share);
    return context;
}

EGLBoolean on_egl_destroy_context(eglDestroyContext_fn next, EGLDisplay display,
                                  EGLContext context) {
    registry_context_destroyed(handle_of(display, context));
    return next(display, context);
}

EGLBoolean on_egl_make_current(eglMakeCurrent_fn next, EGLDisplay display, EGLSurface draw,
                               EGLSurface read, EGLContext context) {
    EGLBoolean success = next(display, draw, read, context);
    if (success)
        registry_made_current(
            (Binding){handle_of(display, context), (uintptr_t)draw, (uintptr_t)read});
    return success;
}

EGLBoolean on_egl_destroy_surface(eglDestroySurface_fn next, EGLDisplay display,
                                  EGLSurface surface) {
    registry_drawable_destroyed(handle_of(display, surface));
    return next(display, surface);
}

EGLBoolean on_egl_release_thread(eglReleaseThread_fn next) {
    registry_released(&winsys_egl);
    return next();
}

EGLBoolean on_egl_terminate(eglTerminate_fn next, EGLDisplay display) {
    registry_display_closed(&winsys_egl, display);
    return next(display);
}
