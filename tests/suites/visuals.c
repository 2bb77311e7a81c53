/* Choosing and describing GLX visuals. The runner picks tests for the driver and mode it sets. */
#include "../support/suite.h"

#define ACCUM(bits) GLX_ACCUM_RED_SIZE, bits, GLX_ACCUM_GREEN_SIZE, bits, GLX_ACCUM_BLUE_SIZE, bits

/* The lists are static and const, so that writing to one would crash. */
#define CHOOSE(function, ...)                                                                      \
    __extension__({                                                                                \
        static const int list[] = {__VA_ARGS__, None};                                             \
        function(list);                                                                            \
    })

static VisualID visual_for(const int *list) {
    XVisualInfo *visual = glXChooseVisual(platform.display, 0, (int *)list);
    VisualID id = visual ? visual->visualid : None;
    XFree(visual);
    return id;
}

static GLXFBConfig config_for(const int *list) {
    int counts[2] = {0};
    GLXFBConfig *plain = glXChooseFBConfig(platform.display, 0, list, &counts[0]);
    GLXFBConfig *sgix = glXChooseFBConfigSGIX(platform.display, 0, (int *)list, &counts[1]);
    GLXFBConfig first = plain ? plain[0] : NULL;
    assert_int_equal(counts[0], counts[1]);
    assert_ptr_equal(first, sgix ? sgix[0] : NULL);
    XFree(plain);
    XFree(sgix);
    return first;
}

static int attribute(GLXFBConfig config, int name) {
    int plain = -1;
    int sgix = -2;
    assert_int_equal(glXGetFBConfigAttrib(platform.display, config, name, &plain), Success);
    assert_int_equal(glXGetFBConfigAttribSGIX(platform.display, config, name, &sgix), Success);
    assert_int_equal(plain, sgix);
    return plain;
}

/* Mesa marks exactly its configs with an accumulation buffer as slow. */
static bool is_native(GLXFBConfig config) {
    return attribute(config, GLX_CONFIG_CAVEAT) == GLX_SLOW_CONFIG;
}

static bool visual_is_native(VisualID id) {
    int count = 0;
    int caveat = 0;
    XVisualInfo *visual =
        XGetVisualInfo(platform.display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    assert_non_null(visual);
    glXGetConfig(platform.display, visual, GLX_VISUAL_CAVEAT_EXT, &caveat);
    XFree(visual);
    return caveat == GLX_SLOW_VISUAL_EXT;
}

TEST(bare_request_gets_the_best_match_without_accumulation) {
    VisualID plain = CHOOSE(visual_for, GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16);
    assert_true(plain);
    assert_int_equal(CHOOSE(visual_for, GLX_RGBA, ACCUM(16), GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16),
                     plain);
    assert_int_equal(
        CHOOSE(visual_for, GLX_USE_GL, GLX_DOUBLEBUFFER, ACCUM(32), GLX_DEPTH_SIZE, 16, GLX_RGBA),
        plain);
    GLXFBConfig config = CHOOSE(config_for, GLX_DOUBLEBUFFER, False, GLX_STENCIL_SIZE, 8);
    assert_non_null(config);
    assert_ptr_equal(CHOOSE(config_for, GLX_DOUBLEBUFFER, False, ACCUM(1), GLX_STENCIL_SIZE, 8),
                     config);
}

TEST(bare_request_beyond_us_still_fails) {
    assert_false(CHOOSE(visual_for, GLX_RGBA, ACCUM(33)));
    assert_false(CHOOSE(visual_for, GLX_RGBA, ACCUM(16), GLX_DEPTH_SIZE, 999));
    assert_false(CHOOSE(visual_for, ACCUM(16))); /* colour index */
    assert_null(CHOOSE(config_for, ACCUM(16), GLX_ACCUM_ALPHA_SIZE, 64));
    assert_null(CHOOSE(config_for, ACCUM(16), GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT));
}

TEST(bare_lists_are_read_as_glx_defines_them) {
    assert_non_null(CHOOSE(config_for, ACCUM(64), ACCUM(8)));
    assert_null(CHOOSE(config_for, ACCUM(8), ACCUM(64)));
    assert_non_null(CHOOSE(config_for, ACCUM((int)GLX_DONT_CARE), GLX_ACCUM_ALPHA_SIZE, 8));
    assert_non_null(config_for(NULL));
    /* Values that equal the numbers of GLX_ACCUM_BLUE_SIZE and GLX_RGBA. */
    assert_int_equal(CHOOSE(visual_for, GLX_DEPTH_SIZE, 16, GLX_RED_SIZE, 4, GLX_RGBA, ACCUM(4)),
                     CHOOSE(visual_for, GLX_DEPTH_SIZE, 16, GLX_RED_SIZE, 4, GLX_RGBA));
}

TEST(bare_configs_and_visuals_report_the_emulated_bits) {
    int count = 0;
    int visuals = 0;
    GLXFBConfig *configs = glXGetFBConfigs(platform.display, 0, &count);
    for (int i = 0; i < count; i++) {
        assert_false(is_native(configs[i]));
        XVisualInfo *visual = glXGetVisualFromFBConfig(platform.display, configs[i]);
        for (int name = GLX_ACCUM_RED_SIZE; name <= GLX_ACCUM_ALPHA_SIZE; name++) {
            int bits = 0;
            assert_int_equal(attribute(configs[i], name), 16);
            if (visual && glXGetConfig(platform.display, visual, name, &bits) == Success) {
                assert_int_equal(bits, 16);
                visuals++;
            }
        }
        XFree(visual);
    }
    assert_true(visuals > 0);
    XFree(configs);
}

static void require_native_configs(void) {
    int count = 0;
    bool found = false;
    GLXFBConfig *configs = glXGetFBConfigs(platform.display, 0, &count);
    for (int i = 0; i < count; i++)
        found |= is_native(configs[i]);
    XFree(configs);
    require(found, "a GLX config with an accumulation buffer");
}

TEST(auto_gives_the_drivers_answer_where_it_has_one) {
    require_native_configs();
    assert_true(is_native(CHOOSE(config_for, ACCUM(16))));
    assert_true(visual_is_native(CHOOSE(visual_for, GLX_RGBA, ACCUM(16))));
}

TEST(auto_adds_the_buffer_to_a_multisampled_config) {
    require(CHOOSE(config_for, GLX_SAMPLES, 4), "a multisampled GLX config");
    GLXFBConfig multisampled = CHOOSE(config_for, ACCUM(16), GLX_SAMPLES, 4);
    assert_false(is_native(multisampled));
    assert_int_equal(attribute(multisampled, GLX_SAMPLES), 4);
}

TEST(always_prefers_configs_with_no_native_buffer) {
    require_native_configs();
    assert_false(visual_is_native(CHOOSE(visual_for, GLX_RGBA, ACCUM(16))));
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(platform.display, 0, (int[]){ACCUM(16), None}, &count);
    assert_true(!is_native(configs[0]) && is_native(configs[count - 1]));
    for (int i = 1; i < count; i++)
        assert_true(is_native(configs[i - 1]) <= is_native(configs[i]));
    XFree(configs);
}

TEST(off_changes_nothing) {
    assert_false(CHOOSE(visual_for, GLX_RGBA, ACCUM(16)));
    assert_null(CHOOSE(config_for, ACCUM(16)));
    assert_int_equal(attribute(config_for(NULL), GLX_ACCUM_RED_SIZE), 0);
}

SUITE(CASE(bare_request_gets_the_best_match_without_accumulation),
      CASE(bare_request_beyond_us_still_fails), CASE(bare_lists_are_read_as_glx_defines_them),
      CASE(bare_configs_and_visuals_report_the_emulated_bits),
      CASE(auto_gives_the_drivers_answer_where_it_has_one),
      CASE(auto_adds_the_buffer_to_a_multisampled_config),
      CASE(always_prefers_configs_with_no_native_buffer), CASE(off_changes_nothing))
