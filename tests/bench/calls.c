/* What a hook adds to a call that it only passes on. Run it preloaded. */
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

int main(int argc, char **argv) {
    (void)argc;
    platform_start(4, (char *[]){argv[0], "egl", "compat", "fbo"});
    Canvas canvas = canvas_open((Wish){0});
    Calls both[2] = {driver_calls(),
                     {glClear, glGetIntegerv, glGetError, glBindTexture, glCallList}};
    assert_true(both[0].clear != both[1].clear);
    glAccum(GL_LOAD, 1);
    glNewList(1, GL_COMPILE);
    glColor3f(1, 1, 1);
    glEndList();

    printf("%-16s %12s %12s %9s\n", "call", "plain, ns", "hooked, ns", "added");
    for (int kind = 0; kind < COUNT_OF(names); kind++) {
        double times[2][ROUNDS];
        for (int i = 0; i < 2 * ROUNDS; i++)
            times[i % 2][i / 2] = time_in_ns(&both[i % 2], kind);
        Summary plain = summarise(times[0], ROUNDS);
        Summary hooked = summarise(times[1], ROUNDS);
        printf("%-16s %7.1f ±%2.0f%% %7.1f ±%2.0f%% %9.1f\n", names[kind], plain.median,
               plain.spread * 100, hooked.median, hooked.spread * 100,
               hooked.median - plain.median);
    }
    canvas_close(&canvas);
    return 0;
}
