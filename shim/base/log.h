/* Messages to stderr, or to the log file. */
#ifndef GLACCUM_BASE_LOG_H
#define GLACCUM_BASE_LOG_H

#include "base/choices.h"

#include <stdatomic.h>

/*
 * Call this as the library is loaded. If stderr is closed then, we never write to descriptor 2,
 * which the program may later get for a file of its own.
 */
void log_check_stderr(void);

/* Without a `path`, or where that file cannot be opened, lines go to stderr. */
void log_start(LogLevel level, const char *path);

void log_at(LogLevel level, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Each use of this macro logs once in a process, however often the cause recurs. */
#define LOG_ONCE(level, ...)                                                                       \
    do {                                                                                           \
        static atomic_flag said = ATOMIC_FLAG_INIT;                                                \
        if (!atomic_flag_test_and_set(&said))                                                      \
            log_at(level, __VA_ARGS__);                                                            \
    } while (0)

#define WARN_ONCE(...) LOG_ONCE(LOG_WARN, __VA_ARGS__)

#endif
