/*
 * Wayland windows for the suites. It is a library that they open, so that only `make check-gpu`
 * needs Wayland's headers. A surface gets no role, and so no compositor shows, covers or resizes
 * it.
 */
#include "../support/wayland_windows.h"

#include <string.h>
#include <wayland-client.h>
#include <wayland-egl.h>

static struct wl_compositor *compositor;

static void add_global(void *data, struct wl_registry *registry, uint32_t name,
                       const char *interface, uint32_t version) {
    (void)data, (void)version;
    if (!strcmp(interface, wl_compositor_interface.name))
        compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
}

static void remove_global(void *data, struct wl_registry *registry, uint32_t name) {
    (void)data, (void)registry, (void)name;
}

static void *connect_to_compositor(void) {
    static const struct wl_registry_listener listener = {add_global, remove_global};
    struct wl_display *display = wl_display_connect(NULL);
    if (!display)
        return NULL;
    wl_registry_add_listener(wl_display_get_registry(display), &listener, NULL);
    wl_display_roundtrip(display);
    return compositor ? display : NULL;
}

static uintptr_t create(int width, int height) {
    return (uintptr_t)wl_egl_window_create(wl_compositor_create_surface(compositor), width, height);
}

static void resize(uintptr_t window, int width, int height) {
    wl_egl_window_resize((struct wl_egl_window *)window, width, height, 0, 0);
}

const WaylandWindows wayland_windows = {connect_to_compositor, create, resize};
