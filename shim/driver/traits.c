#include "driver/traits.h"

#include "loader/real.h"

#include <stdlib.h>
#include <string.h>

static bool renders_in_software(const char *renderer) {
    bool is_named = strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe") ||
                    strstr(renderer, "SwiftShader") || strstr(renderer, "Software Rasterizer");
    return is_named && !strstr(renderer, "virgl"); /* virgl also names its host's renderer */
}

Traits traits_of(const char *version, const char *renderer) {
    Traits has = {.software = renders_in_software(renderer)};

    const char *mesa = strstr(version, "Mesa ");
    long release = mesa ? strtol(mesa + strlen("Mesa "), NULL, 10) : 0;
    has.own_buffer_is_wrong = has.lists_every_feature = release > 0;

    bool llvmpipe = strncmp(renderer, "llvmpipe", strlen("llvmpipe")) == 0;
    has.compiles_slowly = llvmpipe;
    /* In Mesa 22.3, a blit to a target without alpha is a plain copy. */
    has.blits_slowly_without_alpha = llvmpipe && release >= 25;

    /*
     * Zink has each of these faults in some release of Mesa from 22.3 to 26. The code that avoids a
     * fault says in which.
     */
    has.copies_by_shader = has.loses_scissored_clears = has.reorders_transfers =
        has.flush_loses_window = has.window_blits_crash = strstr(renderer, "zink");

    /*
     * These were seen in ANGLE 149. Only GLES counts: under desktop GL, "ANGLE" in the renderer's
     * name is just another driver's note of what it runs on.
     */
    has.defers_resolves = has.pipelines_drop_programs =
        strstr(version, "OpenGL ES") == version && strstr(renderer, "ANGLE");

    has.is_on_gles2 = has.loads_through_glx = has.defers_calls = has.accepts_calls_in_primitive =
        has.samples_by_enables = has.warns_of_unbinding = has.hides_polygon_state =
            has.hides_list_state = has.copies_called_lists = has.never_reuses_list_names =
                strstr(version, "gl4es");
    return has;
}

Traits traits_of_layer(void) {
    const char *version = (const char *)REAL(glGetString)(GL_VERSION);
    return traits_of(version ? version : "", "");
}
