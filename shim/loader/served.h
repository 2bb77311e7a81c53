/*
 * Which libraries we serve, that is, whose functions get our hooks. A process may hold several GLs,
 * and we serve the whole of the one that it loaded first. A GL's dispatcher is the library through
 * which its calls reach the driver, such as libglvnd's libGLdispatch. These belong to the served
 * GL:
 *
 * - Every library that has the same dispatcher as the first GL library. So libglvnd's libGL,
 *   libGLX, libEGL and libGLESv2 are one GL, and a renamed copy of them is another.
 * - If the first GL library has no dispatcher, the first library of each interface (GL, GLX, EGL),
 *   provided that it has none either, as with a chip maker's libEGL and libGLESv2. The first EGL is
 *   served even if it has a dispatcher, since gl4es runs on the system's EGL.
 * - For each name, the first object after us to export it, if that was loaded at start-up. It is
 *   the GL which the program is linked with, or a preload that wraps that GL.
 *
 * OSMesa is never served, as it has its own accumulation buffer. Of several Xlibs, the first is
 * served. A served library is pinned as it starts, so the choice holds for the process's life.
 */
#ifndef GLACCUM_LOADER_SERVED_H
#define GLACCUM_LOADER_SERVED_H

#include "loader/loaded_objects.h"

#include <stdatomic.h>

/*
 * True if the served EGL belongs to the driver below a layer such as gl4es. The GL functions that
 * its eglGetProcAddress gives are then that driver's, and are not served.
 */
extern atomic_bool served_egl_is_borrowed;

/* Whether the address is in this library, or in one that served_keep recorded. Takes no lock. */
bool served_holds(const void *address);

/* The functions below may be called only from within libc_hold_objects. */

/* Whether the object is one of the drivers that libglvnd loads. */
bool served_is_driver(LoadedObject object);

/* A library of the served GL, if any GL is loaded. */
LoadedObject served_first_gl(void);

/* Whether the object holds the address, and is a library of the served GL, or the served Xlib. */
bool served_library_holds(LoadedObject object, void *address);

/* Whether the object's function of that name is served. */
bool served_has(LoadedObject object, const char *name);

/*
 * Returns the served library that exports the function. If `wrapped` is true, it may return a
 * preload that wraps the library's function instead.
 */
LoadedObject served_provider(const char *name, bool wrapped);

/* Records a served object that can no longer be unloaded. */
void served_keep(LoadedObject object);

#endif
