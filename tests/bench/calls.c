/*
 * What a hook adds to a call that it only passes on. Run it preloaded. For each call it prints the
 * driver's nanoseconds, then what we add before the first glAccum, and after it.
 */
#include "../support/canvas.h"
#include "timing.h"

#include <dlfcn.h>
#include <stdio.h>

enum { ROUNDS = 31, CALLS = 200000 };

typedef struct {
    __typeof__(&glClear) clear;
    __typeof__(&glGetIntegerv) get_integer;
    __typeof__(&glGetError) get_error;
    __typeof__(&glBindTexture) bind_texture;
    __typeof__(&glCallList) call_list;
} Calls;

/* libc's own dlsym passes the hooks by. */
static Calls driver_calls(void) {
    void *(*look_up)(void *, const char *) =
        (void *(*)(void *, const char *))dlvsym(RTLD_DEFAULT, "dlsym", "GLIBC_2.34");
    assert_non_null(look_up);
    void *gl = dlopen("libGL.so.1", RTLD_LAZY);
    return (Calls){look_up(gl, "glClear"), look_up(gl, "glGetIntegerv"), look_up(gl, "glGetError"),
                   look_up(gl, "glBindTexture"), look_up(gl, "glCallList")};
}

static const char *const names[] = {"glClear(0)", "glGetIntegerv", "glGetError", "glBindTexture",
                                    "glCallList"};

static double time_in_ns(const Calls *calls, int kind) {
    GLint value = 0;
    double start = now_in_ms();
    for (int i = 0; i < CALLS; i++) {
        if (kind == 0)
            calls->clear(0);
        else if (kind == 1)
            calls->get_integer(GL_DEPTH_FUNC, &value);
        else if (kind == 2)
            calls->get_error();
        else if (kind == 3)
            calls->bind_texture(GL_TEXTURE_2D, 100);
        else
            calls->call_list(1);
    }
    return (now_in_ms() - start) * 1e6 / CALLS;
}

typedef struct {
    double plain, added;
} Cost;

static Cost cost_of(const Calls both[2], int kind) {
    double plain[ROUNDS];
    double added[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
        plain[i] = time_in_ns(&both[0], kind);
        added[i] = time_in_ns(&both[1], kind) - plain[i];
    }
    return (Cost){median(plain, ROUNDS), median(added, ROUNDS)};
}

int main(int argc, char **argv) {
    (void)argc;
    platform_start(4, (char *[]){argv[0], "egl", "compat", "fbo"});
    Canvas canvas = canvas_open((Wish){0});
    Calls both[2] = {driver_calls(),
                     {glClear, glGetIntegerv, glGetError, glBindTexture, glCallList}};
    assert_true(both[0].clear != both[1].clear);
    glNewList(1, GL_COMPILE);
    glColor3f(1, 1, 1);
    glEndList();

    Cost asleep[COUNT_OF(names)];
    for (int kind = 0; kind < COUNT_OF(names); kind++)
        asleep[kind] = cost_of(both, kind);
    glAccum(GL_LOAD, 1);
    for (int kind = 0; kind < COUNT_OF(names); kind++)
        printf("%s %.2f %.2f %.2f\n", names[kind], asleep[kind].plain, asleep[kind].added,
               cost_of(both, kind).added);
    assert_no_gl_error();
    canvas_close(&canvas);
    return 0;
}
