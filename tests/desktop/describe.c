/* Prints what the driver is, for one way of reaching it. It fails if that way gives no context. */
#include "../support/suite.h"

#include <stdio.h>

TEST(driver) {
    Canvas canvas = canvas_open((Wish){0});
    printf("# renderer: %s\n# version: %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    if (platform.glx && platform.api == API_COMPAT)
        printf("# accumulation bits: %d\n", gl_integer(GL_ACCUM_RED_BITS));
    canvas_close(&canvas);
}

SUITE(CASE(driver))
