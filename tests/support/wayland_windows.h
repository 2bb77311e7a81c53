/* What desktop/wayland_windows.c offers, under the name `wayland_windows`. Nothing is ever freed.
 */
#ifndef TESTS_WAYLAND_WINDOWS_H
#define TESTS_WAYLAND_WINDOWS_H

#include <stdint.h>

typedef struct {
    void *(*connect)(void); /* gives the wl_display, or NULL */
    uintptr_t (*create)(int width, int height);
    void (*resize)(uintptr_t window, int width, int height);
} WaylandWindows;

#endif
