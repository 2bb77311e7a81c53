/* Prints what the driver is, for one way of reaching it. It fails if that way gives no context. */
#include "../support/suite.h"

#include <stdio.h>

TEST(driver) {
    Canvas canvas = canvas_open((Wish){0});
    printf("# renderer: %s\n# version: %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    bool es = platform.api == API_GLES;
    printf("# float textures: %d\n",
           es ? has_gl(NEVER, 30, NULL) && (has_gl(NEVER, 32, "GL_EXT_color_buffer_float") ||
                                            has_extension("GL_EXT_color_buffer_half_float"))
              : has_gl(30, NEVER, "GL_ARB_texture_float"));
    if (platform.glx && platform.api == API_COMPAT)
        printf("# accumulation bits: %d\n", gl_integer(GL_ACCUM_RED_BITS));
    canvas_close(&canvas);
}

SUITE(CASE(driver))
