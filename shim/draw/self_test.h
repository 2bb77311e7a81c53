/*
 * Tries a step of ours on a few pixels, once in a context. A version number promises nothing: the
 * v3d driver of Mesa 25, by its source, ignores blending into RGBA32F.
 */
#ifndef GLACCUM_DRAW_SELF_TEST_H
#define GLACCUM_DRAW_SELF_TEST_H

#include "draw/pass.h"

/*
 * Each gives UNSUPPORTED for a path that is wrong. One that could not be tested, for lack of
 * memory, is trusted until it can be.
 */
Outcome self_test_blit(Resources *resources);

/*
 * The test is shaped like the pass that is about to be drawn. On llvmpipe each shader costs 30 ms
 * or more to compile for each kind of target, and this way the test adds none.
 */
Outcome self_test_pass(Resources *resources, Path path, const Pass *like);

/* Tests every path now, except on llvmpipe. UNSUPPORTED where our shader cannot draw at all. */
Outcome self_test_all(Resources *resources);

/* gl4es obeys the polygon mode but will not tell it. Sets GL_FILL, and gives the old mode. */
GLenum self_test_fill_polygons(Resources *resources);

#endif
