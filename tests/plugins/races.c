/*
 * races RACE LIBRARY: uses the loader from several threads at once, or at an awkward moment, and
 * prints "done" if it survives.
 */
#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE = 20, SECONDS = 4, LOOKERS = 24, CHILDREN = 200, NO_MORE_MOMENTS = 7 };
static const char *library;
static atomic_bool is_over;

static void *open_and_close(void *unused) {
    while (!is_over) {
        dlclose(dlopen(library, RTLD_LAZY));
        usleep(50); /* the loader's lock is not fair, and the others would never get it */
    }
    return unused;
}

static void *look_up(void *name) {
    while (!is_over)
        (void)dlsym(RTLD_DEFAULT, name);
    return NULL;
}

/* Gives the status of a child that runs `work`. One that hangs dies by its alarm. */
static int status_of_child(int (*work)(void)) {
    pid_t child = fork();
    if (!child) {
        alarm(PATIENCE);
        _exit(work());
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

static int open_once(void) {
    return !dlopen(library, RTLD_LAZY);
}

static int fork_during_lookups(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, look_up, "glClear");
    int status = 0;
    for (int i = 0; !status && i < CHILDREN; i++)
        status = status_of_child(open_once);
    is_over = 1;
    pthread_join(thread, NULL);
    return status;
}

/* There are more threads than cores, so that one is often stopped halfway through a lookup. */
static int close_during_lookups(void) {
    pthread_t threads[LOOKERS + 1];
    for (int i = 0; i <= LOOKERS; i++)
        pthread_create(&threads[i], NULL, i ? look_up : open_and_close, "glAccum");
    sleep(SECONDS);
    is_over = 1;
    for (int i = 0; i <= LOOKERS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}

/*
 * Another thread's dlclose can take effect whenever the loader's list is not being read. Chance
 * seldom picks the worst moment, so each is tried: a child closes the library after so many
 * readings.
 */
static int readings_left;
static void *opened;

int dl_iterate_phdr(int (*callback)(struct dl_phdr_info *, size_t, void *), void *data) {
    static __typeof__(&dl_iterate_phdr) real;
    static _Thread_local int depth;
    if (!real)
        real = (__typeof__(real))dlsym(RTLD_NEXT, "dl_iterate_phdr");
    depth++;
    int result = real(callback, data);
    if (!--depth && opened && !--readings_left)
        dlclose(opened);
    return result;
}

static int make_first_calls(void) {
    void *handle = dlopen(library, RTLD_LAZY);
    void *own = dlopen("libOpenGL.so.0", RTLD_LAZY);
    opened = handle;
    (void)dlsym(RTLD_DEFAULT, "glAccum");
    ((void (*)(unsigned))dlsym(own, "glClear"))(0);
    ((void (*)(float, float, float, float))dlsym(own, "glClearAccum"))(0, 0, 0, 0);
    ((void (*)(unsigned))dlsym(own, "glClear"))(0);
    return readings_left > 0 ? NO_MORE_MOMENTS : 0;
}

static int close_at_every_moment(void) {
    int status = 0;
    for (readings_left = 1; !status; readings_left++)
        status = status_of_child(make_first_calls);
    return !WIFEXITED(status) || WEXITSTATUS(status) != NO_MORE_MOMENTS || readings_left < 3;
}

/* The library is opened while another thread's fork is stuck in a handler of the program's. */
static pthread_mutex_t held = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool is_stuck;

static void wait_for_the_mutex(void) {
    is_stuck = 1;
    pthread_mutex_lock(&held);
}

static void *fork_once(void *unused) {
    (void)dlsym(RTLD_DEFAULT, "glClear"); /* has glaccum add its handlers, which then run first */
    if (!fork())
        _exit(0);
    return unused;
}

static int open_during_a_stuck_fork(void) {
    pthread_t thread;
    alarm(PATIENCE);
    pthread_atfork(wait_for_the_mutex, NULL, NULL);
    pthread_mutex_lock(&held);
    pthread_create(&thread, NULL, fork_once, NULL);
    while (!is_stuck)
        usleep(1000);
    int status = open_once();
    pthread_mutex_unlock(&held);
    pthread_join(thread, NULL);
    return status;
}

int main(int argc, char **argv) {
    library = argv[argc - 1];
    alarm(5 * PATIENCE);
    int status = 0;
    if (!strcmp(argv[1], "fork"))
        status = fork_during_lookups();
    if (!strcmp(argv[1], "lookups"))
        status = close_during_lookups();
    if (!strcmp(argv[1], "first-calls"))
        status = close_at_every_moment();
    if (!strcmp(argv[1], "stuck-fork"))
        status = open_during_a_stuck_fork();
    if (!strcmp(argv[1], "close-second-gl")) {
        dlopen("libGL.so.1", RTLD_LAZY);
        status = dlclose(dlopen(library, RTLD_LAZY | RTLD_GLOBAL));
    }
    if (!strcmp(argv[1], "close")) {
        alarm(PATIENCE);
        status = dlclose(dlopen(library, RTLD_LAZY));
    }
    puts(status ? "a child failed" : "done");
    return status != 0;
}
