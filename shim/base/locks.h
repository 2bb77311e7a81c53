/*
 * Our own versions of pthread_once and of a read-write lock. Before glibc 2.34, the standard ones
 * would bring libpthread into every process. Once that is loaded, dlsym allocates memory, which
 * breaks a program whose own calloc calls dlsym.
 */
#ifndef GLACCUM_BASE_LOCKS_H
#define GLACCUM_BASE_LOCKS_H

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

/* A Once starts as zero. While the work is being done, it holds the id of the process doing it. */
typedef atomic_int Once;
enum { ONCE_DONE = -1 };

/* A child that is forked halfway through does the work again, instead of waiting for ever. */
static inline void run_once(Once *once, void (*work)(void)) {
    for (int seen; (seen = *once) != ONCE_DONE;) {
        if (seen != getpid() && atomic_compare_exchange_strong(once, &seen, getpid())) {
            work();
            *once = ONCE_DONE;
        } else {
            sched_yield();
        }
    }
}

/*
 * A read-write lock. A writer, which is rare, holds `gate` to keep new readers out, and waits for
 * the present readers to leave.
 */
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
    while (lock->readers) /* unlike usleep, sched_yield is not a cancellation point */
        sched_yield();
}

static inline void unlock_writing(SharedLock *lock) {
    pthread_mutex_unlock(&lock->gate);
}

#endif
