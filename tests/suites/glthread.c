/*
 * Mesa's glthread answers some queries from a cache, which also records calls that were only
 * compiled or were refused, and misses some that ran. We must save and obey the real state.
 */
#include "../support/snapshot.h"
#include "../support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

static Canvas canvas;
static struct { GLuint program, buffer, vertex_array, framebuffer; } objects;

typedef struct Setting {
    void (*set)(GLenum name, bool on);
    GLenum name;
} Setting;

static void use_program(GLenum name, bool on) {
    (void)name;
    glUseProgram(on ? objects.program : 0);
}

static void choose_unit(GLenum name, bool on) {
    (name == GL_ACTIVE_TEXTURE ? glActiveTexture
                               : glClientActiveTexture)(GL_TEXTURE0 + (on ? 3 : 0));
}

static void bind_buffer(GLenum name, bool on) {
    glBindBuffer(name, on ? objects.buffer : 0);
}

static void bind_vertex_array(GLenum name, bool on) {
    (void)name;
    glBindVertexArray(on ? objects.vertex_array : 0);
}

static void bind_framebuffer(GLenum name, bool on) {
    glBindFramebuffer(name, on ? objects.framebuffer : canvas.framebuffer);
}

static void enable(GLenum name, bool on) {
    (on ? glEnable : glDisable)(name);
}

static void enable_first(GLenum name, bool on) {
    (on ? glEnablei : glDisablei)(name, 0);
}

static void enable_array(GLenum name, bool on) {
    (on ? glEnableClientState : glDisableClientState)(name);
}

static void choose_matrix(GLenum name, bool on) {
    glMatrixMode(on ? name : GL_MODELVIEW);
}

static void store_pixels(GLenum name, bool on) {
    glPixelStorei(name, on ? 3 : 0);
}

/* All that Mesa 22.3 to 26 are known to cache. */
static const Setting settings[] = {
    {use_program, GL_CURRENT_PROGRAM},
    {choose_unit, GL_ACTIVE_TEXTURE},
    {choose_unit, GL_CLIENT_ACTIVE_TEXTURE},
    {bind_buffer, GL_ARRAY_BUFFER},
    {bind_buffer, GL_PIXEL_PACK_BUFFER},
    {bind_buffer, GL_PIXEL_UNPACK_BUFFER},
    {bind_buffer, GL_QUERY_BUFFER},
    {bind_buffer, GL_DRAW_INDIRECT_BUFFER},
    {bind_vertex_array, GL_VERTEX_ARRAY_BINDING},
    {bind_framebuffer, GL_FRAMEBUFFER},
    {enable, GL_BLEND},
    {enable_first, GL_BLEND},
    {enable, GL_CULL_FACE},
    {enable, GL_DEPTH_TEST},
    {enable, GL_LIGHTING},
    {enable, GL_POLYGON_STIPPLE},
    {enable_array, GL_VERTEX_ARRAY},
    {choose_matrix, GL_PROJECTION},
    {store_pixels, GL_UNPACK_ROW_LENGTH},
    {store_pixels, GL_UNPACK_SKIP_ROWS},
    {store_pixels, GL_UNPACK_SKIP_PIXELS},
};

static bool glthread_runs(void) {
    glob_t threads;
    bool found = false;
    assert_int_equal(glob("/proc/self/task/*/comm", 0, NULL, &threads), 0);
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        char name[32] = "";
        FILE *file = fopen(threads.gl_pathv[i], "r");
        found |= file && fgets(name, sizeof name, file) && strstr(name, ":gl0\n");
        if (file)
            fclose(file);
    }
    globfree(&threads);
    return found;
}

/* Each switch, once it is on, spoils any drawing. */
static void prepare(void) {
    canvas = canvas_open((Wish){0});
    require(glthread_runs(), "glthread");
    Canvas other = canvas;
    canvas_add_framebuffer(&other);
    objects.framebuffer = other.framebuffer;
    bind_framebuffer(GL_FRAMEBUFFER, false);
    objects.program =
        program_new("void main() { gl_Position = vec4(9); }", "void main() { color = vec4(1); }");
    glGenBuffers(1, &objects.buffer);
    glGenVertexArrays(1, &objects.vertex_array);
    glBlendFunc(GL_ZERO, GL_ONE);
    glCullFace(GL_FRONT_AND_BACK);
    glDepthFunc(GL_NEVER);
    if (platform.api == API_COMPAT)
        glPolygonStipple((GLubyte[128]){0});
}

/* With more samples than a batch. The grey is new each time, so that an old image cannot pass. */
static double average_unnoticed(void) {
    static int round;
    float grey = (float)(round++ % 7 + 1) / 8;
    while (glGetError()) {
    }
    glClearColor(0, 0, 0, 0);
    Snapshot *before = snapshot_take();
    fill_grey(1);
    for (int i = 0; i < 10; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, grey / 10);
    fill_grey(0);
    glAccum(GL_RETURN, 1);
    assert_no_gl_error();
    snapshot_assert_unchanged(before);
    return grey;
}

static void check_each_setting(void (*make_call)(Setting setting, bool on)) {
    prepare();
    for (int i = 0; i < 2 * COUNT_OF(settings); i++) {
        Setting setting = settings[i / 2];
        bool on = i % 2;
        setting.set(setting.name, !on);
        make_call(setting, on);
        double grey = average_unnoticed();
        if (setting.set != bind_framebuffer) /* the image is in whichever is really bound */
            setting.set(setting.name, false);
        assert_grey(&canvas, grey);
        setting.set(setting.name, false);
    }
    canvas_close(&canvas);
}

static void compile(Setting setting, bool on) {
    glNewList(1, GL_COMPILE);
    setting.set(setting.name, on);
    glEndList();
}

static void call_in_a_list(Setting setting, bool on) {
    compile(setting, on);
    setting.set(setting.name, !on);
    glCallList(1);
}

static void call_between_begin_and_end(Setting setting, bool on) {
    glBegin(GL_POINTS);
    setting.set(setting.name, on);
    glEnd();
}

static void call_and_pop(Setting setting, bool on) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    setting.set(setting.name, on);
    glPopClientAttrib();
    glPopAttrib();
}

TEST(legacy_calls_that_were_only_compiled) {
    check_each_setting(compile);
}

TEST(legacy_calls_that_a_list_made) {
    check_each_setting(call_in_a_list);
}

TEST(legacy_calls_refused_between_begin_and_end) {
    check_each_setting(call_between_begin_and_end);
}

TEST(legacy_calls_undone_by_a_pop) {
    check_each_setting(call_and_pop);
}

static void check_refused(Setting setting) {
    assert_int_not_equal(glGetError(), GL_NO_ERROR);
    double grey = average_unnoticed();
    setting.set(setting.name, false);
    assert_grey(&canvas, grey);
}

enum { UNKNOWN_NAME = 999 };

TEST(any_calls_refused_for_their_arguments) {
    prepare();
    glUseProgram(UNKNOWN_NAME);
    check_refused((Setting){use_program, 0});
    glUseProgram(glCreateProgram());
    check_refused((Setting){use_program, 0});
    glActiveTexture(GL_TEXTURE0 + UNKNOWN_NAME);
    check_refused((Setting){choose_unit, GL_ACTIVE_TEXTURE});
    glBindVertexArray(UNKNOWN_NAME);
    check_refused((Setting){bind_vertex_array, 0});
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
    check_refused((Setting){store_pixels, GL_UNPACK_ROW_LENGTH});
    canvas_close(&canvas);
}

/* Only the core profile refuses a name that it did not generate. */
TEST(core_bindings_refused_for_their_names) {
    static const GLenum framebuffers[] = {GL_FRAMEBUFFER, GL_READ_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER};
    prepare();
    for (int i = 0; i < COUNT_OF(framebuffers); i++) {
        glBindFramebuffer(framebuffers[i], UNKNOWN_NAME);
        check_refused((Setting){bind_framebuffer, framebuffers[i]});
    }
    for (int i = 0; i < COUNT_OF(settings); i++) {
        if (settings[i].set != bind_buffer)
            continue;
        glBindBuffer(settings[i].name, UNKNOWN_NAME);
        check_refused(settings[i]);
    }
    canvas_close(&canvas);
}

SUITE(CASE(legacy_calls_that_were_only_compiled), CASE(legacy_calls_that_a_list_made),
      CASE(legacy_calls_refused_between_begin_and_end), CASE(legacy_calls_undone_by_a_pop),
      CASE(any_calls_refused_for_their_arguments), CASE(core_bindings_refused_for_their_names))
