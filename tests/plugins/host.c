/*
 * host ORDER LIBRARY...: opens each library privately, and has those that are plugins draw. A name
 * may begin with "global:" or "deep:", for RTLD_GLOBAL or RTLD_DEEPBIND. ORDER is one of:
 *
 *   forwards, backwards   all are opened, and then they draw in that order
 *   in-turn               each draws as soon as it is opened
 *   threads               all are opened, and then they draw at once, each in a thread of its own
 */
#include "plugin.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 8 };
static const Plugin *plugins[MOST];
static int count;
static pthread_barrier_t all_have_entered;

static const Plugin *open_library(const char *word) {
    const char *colon = strchr(word, ':');
    int flags = !colon ? RTLD_LOCAL : word[0] == 'g' ? RTLD_GLOBAL : RTLD_DEEPBIND;
    void *library = dlopen(colon ? colon + 1 : word, RTLD_LAZY | flags);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        exit(3);
    }
    return dlsym(library, "plugin");
}

/* The clear is called from here, so that its tail call returns to the host. */
static void paint(const Plugin *plugin) {
    plugin->clear(plugin->prepare());
    plugin->report("paints");
}

static void draw(const Plugin *plugin) {
    plugin->enter();
    paint(plugin);
    plugin->look_up();
    plugin->average();
}

static void *draw_with_the_others(void *data) {
    static pthread_mutex_t entering = PTHREAD_MUTEX_INITIALIZER;
    const Plugin *plugin = data;
    pthread_mutex_lock(&entering); /* two copies of libglvnd cannot start one Mesa at once */
    plugin->enter();
    pthread_mutex_unlock(&entering);
    pthread_barrier_wait(&all_have_entered);
    paint(plugin);
    plugin->look_up();
    plugin->average();
    return NULL;
}

static void draw_in_threads(void) {
    pthread_t threads[MOST];
    pthread_barrier_init(&all_have_entered, NULL, count);
    for (int i = 0; i < count; i++)
        pthread_create(&threads[i], NULL, draw_with_the_others, (void *)plugins[i]);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
}

int main(int argc, char **argv) {
    for (int i = 2; i < argc && count < MOST; i++) {
        const Plugin *plugin = open_library(argv[i]);
        if (plugin && !strcmp(argv[1], "in-turn"))
            draw(plugin);
        else if (plugin)
            plugins[count++] = plugin;
    }
    if (!strcmp(argv[1], "threads"))
        draw_in_threads();
    for (int i = 0; strcmp(argv[1], "threads") != 0 && i < count; i++)
        draw(plugins[strcmp(argv[1], "backwards") ? i : count - 1 - i]);
    return 0;
}
