#include "loader/real.h"
#include "winsys/winsys.h"

static AnyFunction get_proc_address(const char *name) {
    return REAL(eglGetProcAddress)(name);
}

static Binding current(void) {
    EGLContext context = REAL(eglGetCurrentContext)();
    if (!context)
        return (Binding){0};
    return (Binding){{&winsys_egl, REAL(eglGetCurrentDisplay)(), (uintptr_t)context},
                     (uintptr_t)REAL(eglGetCurrentSurface)(EGL_DRAW),
                     (uintptr_t)REAL(eglGetCurrentSurface)(EGL_READ)};
}

static Size size_of(Handle drawable) {
    EGLSurface surface = (EGLSurface)drawable.id; /* NOLINT(performance-no-int-to-ptr) */
    Size size = {0};
    if (!REAL(eglQuerySurface)(drawable.display, surface, EGL_WIDTH, &size.width) ||
        !REAL(eglQuerySurface)(drawable.display, surface, EGL_HEIGHT, &size.height))
        return (Size){0};
    return size;
}

static bool is_srgb(Handle drawable) {
    EGLSurface surface = (EGLSurface)drawable.id; /* NOLINT(performance-no-int-to-ptr) */
    EGLint space = 0;
    REAL(eglQuerySurface)(drawable.display, surface, EGL_GL_COLORSPACE, &space);
    return space == EGL_GL_COLORSPACE_SRGB;
}

const Winsys winsys_egl = {"EGL surface", false, get_proc_address, current, size_of, is_srgb};
