/* Contexts in several threads. A failed assertion in a thread ends the process. */
#include "../support/suite.h"

#include <dlfcn.h>
#include <pthread.h>

enum { THREADS = 8 };

typedef struct {
    Canvas canvas;
    Model model;
    int seed;
    bool meddles;
} Worker;

static void *work(void *data) {
    Worker *worker = data;
    make_current(worker->canvas.context, worker->canvas.surface);
    Random random = random_seeded(worker->seed++);
    for (int round = 0; round < 3; round++) {
        model_run_random(&worker->model, &random, 20, true);
        /* Takes texture names from under the other threads, and changes the shared lists. */
        for (GLuint i = 0; worker->meddles && i < 12; i++) {
            GLuint name = 1 + worker->seed + THREADS * (i + 12 * round);
            glBindTexture(GL_TEXTURE_2D, name);
            glNewList(name, GL_COMPILE);
            glCallList(name + 1000);
            glAccum(GL_MULT, 1);
            glEndList();
            glCallList(name);
        }
    }
    release_current();
    return NULL;
}

static void prepare(Worker *worker, void *share, int seed) {
    worker->canvas = canvas_open_sharing((Wish){0}, share);
    worker->model = model_new(&worker->canvas);
    worker->seed = seed;
    worker->meddles = false;
    model_clear(&worker->model, 0, 0, 0, 0);
    release_current();
}

static void finish(Worker *worker) {
    make_current(worker->canvas.context, worker->canvas.surface);
    model_verify(&worker->model, 1);
    model_free(&worker->model);
    canvas_close(&worker->canvas);
}

static void run_eight(bool shared, bool meddling) {
    Worker workers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        prepare(&workers[i], shared && i ? workers[0].canvas.context : NULL, i);
        workers[i].meddles = meddling && i;
    }
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++)
        finish(&workers[i]);
}

TEST(eight_threads_with_a_context_each) {
    run_eight(false, false);
}

TEST(eight_threads_with_contexts_that_share) {
    run_eight(true, false);
}

TEST(eight_threads_in_one_share_group) {
    run_eight(true, true);
}

TEST(a_context_moves_between_threads) {
    Worker worker;
    prepare(&worker, NULL, 0);
    for (int i = 0; i < 3; i++) {
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, work, &worker), 0);
        pthread_join(thread, NULL);
    }
    finish(&worker);
}

static pthread_barrier_t turn;

/* Two contexts that share: `canvas` is current here, and `other` is for the thread. */
typedef struct {
    Canvas canvas, other;
    pthread_t thread;
} Pair;

/* Returns when the thread first waits for its turn. */
static void start_pair(Pair *pair, void *(*run)(void *other)) {
    pair->other = canvas_open((Wish){0});
    pair->canvas = canvas_open_sharing((Wish){0}, pair->other.context);
    pthread_barrier_init(&turn, NULL, 2);
    assert_int_equal(pthread_create(&pair->thread, NULL, run, &pair->other), 0);
    pthread_barrier_wait(&turn);
}

/* Lets the thread run to its end, which the buffer's grey must survive. */
static void finish_pair(Pair *pair, double grey) {
    pthread_barrier_wait(&turn);
    pthread_join(pair->thread, NULL);
    assert_accum_grey(&pair->canvas, grey);
    canvas_close(&pair->canvas);
    make_current(pair->other.context, pair->other.surface);
    canvas_close(&pair->other);
}

static void take_turns(void) {
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
}

static void *take_texture_names(void *data) {
    const Canvas *canvas = data;
    make_current(canvas->context, canvas->surface);
    take_turns();
    for (GLuint name = 1; name <= 32; name++)
        glBindTexture(GL_TEXTURE_2D, name);
    release_current();
    return NULL;
}

/* The program cannot know that it should have flushed: the textures are ours. */
TEST(another_thread_takes_our_texture_names_just_after_an_operation) {
    Pair pair;
    start_pair(&pair, take_texture_names);
    fill_grey(1);
    for (int i = 0; i < 8; i++)
        glAccum(GL_ACCUM, 0.0625F);
    glEnable(GL_SCISSOR_TEST); /* a new box ends the batch, with a draw */
    glScissor(0, 0, 1, 1);
    glAccum(GL_MULT, 1);
    glDisable(GL_SCISSOR_TEST);
    finish_pair(&pair, 0.5);
}

static void *fill_the_next_texture_name(void *data) {
    const Canvas *canvas = data;
    make_current(canvas->context, canvas->surface);
    GLuint name = 1;
    while (glIsTexture(name))
        name++;
    *(void (**)(void))dlsym(RTLD_DEFAULT, "meanwhile") = take_turns;
    glBindTexture(GL_TEXTURE_2D, name);
    GLint width = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    assert_int_equal(width, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "red");
    assert_true(glIsTexture(name));
    release_current();
    return NULL;
}

/* The driver offers us the name while the other thread's call is on its way there. */
TEST(late_binding_of_a_new_name_gets_no_texture_of_ours) {
    Pair pair;
    start_pair(&pair, fill_the_next_texture_name);
    fill_grey(1);
    glAccum(GL_LOAD, 0.5F);
    assert_accum_grey(&pair.canvas, 0.5);
    finish_pair(&pair, 0.5);
}

SUITE(CASE(late_binding_of_a_new_name_gets_no_texture_of_ours),
      CASE(eight_threads_with_a_context_each), CASE(eight_threads_with_contexts_that_share),
      CASE(eight_threads_in_one_share_group), CASE(a_context_moves_between_threads),
      CASE(another_thread_takes_our_texture_names_just_after_an_operation))
