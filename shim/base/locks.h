/*
 * What we need beyond a mutex. Before glibc 2.34, pthread_once and rwlocks would bring libpthread
 * into every process, and with that the program's own dlsym allocates.
 */
#ifndef GLACCUM_BASE_LOCKS_H
#define GLACCUM_BASE_LOCKS_H

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

#define RUN_ONCE(call)                                                                             \
    do {                                                                                           \
        static atomic_bool done;                                                                   \
        static pthread_mutex_t running = PTHREAD_MUTEX_INITIALIZER;                                \
        if (done)                                                                                  \
            break;                                                                                 \
        pthread_mutex_lock(&running);                                                              \
        if (!done)                                                                                 \
            (call);                                                                                \
        done = true;                                                                               \
        pthread_mutex_unlock(&running);                                                            \
    } while (0)

/* A writer, which is rare, shuts the gate to new readers and waits for the others to leave. */
typedef struct {
    pthread_mutex_t gate;
    atomic_int readers;
} SharedLock;

static inline void lock_to_read(SharedLock *lock) {
    pthread_mutex_lock(&lock->gate);
    lock->readers++;
    pthread_mutex_unlock(&lock->gate);
}

static inline void unlock_reading(SharedLock *lock) {
    lock->readers--;
}

static inline void lock_to_write(SharedLock *lock) {
    pthread_mutex_lock(&lock->gate);
    while (lock->readers) /* unlike usleep, this is no cancellation point */
        sched_yield();
}

static inline void unlock_writing(SharedLock *lock) {
    pthread_mutex_unlock(&lock->gate);
}

#endif
