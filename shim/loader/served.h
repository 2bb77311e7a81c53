/*
 * Which libraries we serve. A process may hold several GLs, and we serve the one that it loaded
 * first, as a whole. These belong to it:
 *
 * - Every library that reaches its driver through the same dispatcher as that first one. So
 *   libglvnd's libGL, libGLX, libEGL and libGLESv2 are one GL, and a renamed copy of them is
 * another.
 * - Where there is no dispatcher, the first library of each interface that has none either, as with
 *   a chip maker's libEGL and libGLESv2. Any EGL will do there, since gl4es runs on the system's.
 * - Whatever came with the program and is the first after us to export a name. That is the GL which
 *   the program is linked with, or a preload that wraps it.
 *
 * OSMesa is never served, as it has a buffer of its own. Of several Xlibs, the first is served.
 */
#ifndef GLACCUM_LOADER_SERVED_H
#define GLACCUM_LOADER_SERVED_H

#include "loader/loaded_objects.h"

#include <stdatomic.h>

/* The served EGL belongs to the driver below a layer such as gl4es, so its GL functions are not
 * served. */
extern atomic_bool served_egl_is_borrowed;

/* Whether that code is ours, or in an object that served_keep has recorded. Takes no lock. */
bool served_holds(const void *address);

/* The rest may be called only from within libc_hold_objects. */

/* Whether it is one of the drivers that libglvnd loads. */
bool served_is_driver(LoadedObject object);

/* A library of the served GL, if any GL is loaded. */
LoadedObject served_first_gl(void);

/* Whether the object's function of that name is served. */
bool served_has(LoadedObject object, const char *name);

/* The served library that exports the function or, if `wrapped`, a preload in front of that. */
LoadedObject served_provider(const char *name, bool wrapped);

/* Records a served object that can no longer be unloaded. The first GL library settles the choice.
 */
void served_keep(LoadedObject object);

#endif
