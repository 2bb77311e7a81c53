/* What we add to display lists of geometry: their compiling, memory and running. Run it preloaded.
 */
#include "../support/canvas.h"
#include "timing.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>

enum { MOST_LISTS = 100000, MOST_ROUNDS = 21, RUNS = 5 };

typedef struct {
    __typeof__(&glGenLists) generate;
    __typeof__(&glNewList) new_list;
    __typeof__(&glEndList) end_list;
    __typeof__(&glCallList) call_list;
    __typeof__(&glCallLists) call_lists;
    __typeof__(&glListBase) list_base;
    __typeof__(&glAccum) accum;
} Calls;

typedef struct {
    const char *name;
    int most_calls;
    bool small, text, late, accumulates;
} Shape;

static const Shape shapes[] = {
    {"one big list", 1000000, .small = false},
    {"small lists", 1000000, .small = true},
    {"text", 1000000, .text = true},
    {"callees defined afterwards", 1000000, .late = true},
    {"other lists accumulate", 1000000, .accumulates = true},
    {"the same, small lists", 10000, .small = true, .accumulates = true},
    {"the same, small lists of text", 10000, .small = true, .text = true, .accumulates = true},
};

typedef struct {
    const Calls *gl;
    int count;
    GLuint lists[MOST_LISTS];
} Scene;

/* libc's own dlsym passes the hooks by. */
static Calls driver_calls(void) {
    void *(*look_up)(void *, const char *) =
        (void *(*)(void *, const char *))dlvsym(RTLD_DEFAULT, "dlsym", "GLIBC_2.34");
    assert_non_null(look_up);
    void *gl = dlopen("libGL.so.1", RTLD_LAZY);
    return (Calls){look_up(gl, "glGenLists"), look_up(gl, "glNewList"),   look_up(gl, "glEndList"),
                   look_up(gl, "glCallList"), look_up(gl, "glCallLists"), look_up(gl, "glListBase"),
                   look_up(gl, "glAccum")};
}

static double cpu_time_in_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

/* They draw nothing, so that our share of the time is as large as it can be. */
static void define_callees(const Calls *gl, GLuint first, int count) {
    for (int i = 0; i < count; i++) {
        gl->new_list(first + i, GL_COMPILE);
        glColor3f(1, 1, 1);
        gl->end_list();
    }
}

static void compile(Scene *scene, const Shape *shape, int calls) {
    static const char *const labels[] = {"Carbon 12.011", "Hydrogen 1.01", "Oxygen 15.999"};
    const Calls *gl = scene->gl;
    if (shape->accumulates) {
        gl->new_list(gl->generate(1), GL_COMPILE);
        gl->accum(GL_ACCUM, 0.5F);
        gl->end_list();
    }
    int callees = shape->text ? 128 : shape->late ? (calls < 100000 ? calls / 10 : 10000) : 1;
    GLuint first = gl->generate(callees);
    define_callees(gl, first, shape->late ? 0 : callees);
    scene->count = !shape->small ? 1 : calls < MOST_LISTS ? calls : MOST_LISTS;
    for (int list = 0; list < scene->count; list++) {
        gl->new_list(scene->lists[list] = gl->generate(1), GL_COMPILE);
        for (int i = 0; i < calls / scene->count; i++) {
            glPushMatrix();
            glTranslatef(1, 0, 0);
            if (shape->text) {
                gl->list_base(first);
                gl->call_lists(13, GL_UNSIGNED_BYTE, labels[(list + i) % 3]);
            } else {
                gl->call_list(shape->late ? first + i % callees : first);
            }
            glPopMatrix();
        }
        gl->end_list();
    }
    define_callees(gl, first, shape->late ? callees : 0);
}

static double run_in_ms(const Scene *scene, int times) {
    double start = cpu_time_in_ms();
    for (int time = 0; time < times; time++) {
        for (int i = 0; i < scene->count; i++)
            scene->gl->call_list(scene->lists[i]);
    }
    return (cpu_time_in_ms() - start) / times;
}

static double heap_in_kb(void) {
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd) / 1e3;
}

enum { COMPILE, MEMORY, RUN, MEASURES };

/* In a context of its own, since Mesa slows as its lists grow in number. */
static void measure(const Calls *gl, const Shape *shape, int calls, double out[MEASURES]) {
    static Scene scene;
    scene.gl = gl;
    Canvas canvas = canvas_open((Wish){0});
    double heap = heap_in_kb();
    double start = cpu_time_in_ms();
    compile(&scene, shape, calls);
    out[COMPILE] = cpu_time_in_ms() - start;
    out[MEMORY] = heap_in_kb() - heap;
    double runs[RUNS];
    int count = calls > MOST_LISTS && !shape->small ? 1 : RUNS;
    for (int i = 0; i < count; i++)
        runs[i] = run_in_ms(&scene, 1 + 10000 / calls);
    out[RUN] = median(runs, count);
    assert_no_gl_error();
    canvas_close(&canvas);
}

static void compare(const Calls both[2], const Shape *shape, int calls) {
    /* Mesa alone takes seconds to compile that many lists. */
    int rounds = calls == 1000 ? MOST_ROUNDS : 7;
    if (shape->small && calls >= MOST_LISTS)
        rounds = calls == MOST_LISTS ? 3 : 1;
    double plain[MEASURES][MOST_ROUNDS];
    double ratios[MEASURES][MOST_ROUNDS];
    for (int round = 0; round < rounds; round++) {
        double found[2][MEASURES];
        for (int i = round; i < round + 2; i++)
            measure(&both[i % 2], shape, calls, found[i % 2]);
        for (int i = 0; i < MEASURES; i++) {
            plain[i][round] = found[0][i];
            ratios[i][round] = found[1][i] / found[0][i];
        }
    }
    printf("%-30s %8d", shape->name, calls);
    for (int i = 0; i < MEASURES; i++)
        printf(" %11.*f %5.2f×", i == MEMORY ? 0 : 3, median(plain[i], rounds),
               median(ratios[i], rounds));
    printf("\n");
    (void)fflush(stdout);
}

int main(int argc, char **argv) {
    (void)argc;
    platform_start(4, (char *[]){argv[0], "egl", "compat", "fbo"});
    Calls both[2] = {
        driver_calls(),
        {glGenLists, glNewList, glEndList, glCallList, glCallLists, glListBase, glAccum}};
    assert_true(both[0].call_list != both[1].call_list);
    printf("%-30s %8s %11s %6s %11s %6s %11s %6s\n", "the driver alone, and with us", "calls",
           "compile, ms", "", "heap, kB", "", "run, ms", "");
    Canvas keeps_driver_loaded = canvas_open((Wish){0});
    for (int shape = 0; shape < COUNT_OF(shapes); shape++) {
        for (int calls = 1000; calls <= shapes[shape].most_calls; calls *= 10)
            compare(both, &shapes[shape], calls);
    }
    make_current(keeps_driver_loaded.context, keeps_driver_loaded.surface);
    canvas_close(&keeps_driver_loaded);
    return 0;
}
