/*
 * Tries each path (see Path in draw/resources.h) on a few pixels, once in each context, and
 * remembers the verdict. A version number promises nothing: to judge by its source, the v3d driver
 * of Mesa 25 ignores blending into RGBA32F.
 */
#ifndef GLACCUM_DRAW_SELF_TEST_H
#define GLACCUM_DRAW_SELF_TEST_H

#include "draw/pass.h"

/*
 * This and self_test_pass return UNSUPPORTED for a path that gives wrong results. A path that could
 * not be tested, for lack of memory, is trusted until it can be.
 */
Outcome self_test_blit(Resources *resources);

/*
 * Tests `path` with a small pass that is shaped like `like`, the pass that is about to be drawn. On
 * llvmpipe each shader takes 30 ms or more to compile for each kind of target, and this way the
 * test adds no compile.
 */
Outcome self_test_pass(Resources *resources, Path path, const Pass *like);

/*
 * Tests every path at once, except on llvmpipe, where it tests only the blit. Returns UNSUPPORTED
 * if our shader cannot draw at all.
 */
Outcome self_test_all(Resources *resources);

/*
 * gl4es obeys the polygon mode but will not report it, so this finds it out by drawing. It sets
 * GL_FILL, and returns the mode that was in force.
 */
GLenum self_test_fill_polygons(Resources *resources);

#endif
