/* A weston module that adds a seat. Headless weston has none, and SDL 2.26 crashes without one. */
#include <stddef.h>

/* Declared here, since libweston's headers come in a package for each of its versions. */
void weston_seat_init(void *seat, void *compositor, const char *name);

int wet_module_init(void *compositor, const int *argc, char *argv[]) {
    static max_align_t seat[1024];
    (void)argc, (void)argv;
    weston_seat_init(seat, compositor, "test");
    return 0;
}
