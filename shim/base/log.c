#include "base/log.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

static LogLevel threshold = LOG_WARN;
static char file_path[PATH_MAX];
static bool has_no_stderr;

/*
 * This is glibc's second name for fcntl. A program may define its own fcntl, which would not be set
 * up yet when log_check_stderr runs.
 */
int __fcntl(int descriptor, int command, ...); /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */

void log_check_stderr(void) {
    has_no_stderr = __fcntl(STDERR_FILENO, F_GETFD) < 0;
    if (has_no_stderr)
        errno = 0; /* C promises that a program starts with no error */
}

void log_start(LogLevel level, const char *path) {
    threshold = level;
    (void)snprintf(file_path, sizeof file_path, "%s", path ? path : "");
}

/* A pipe with no reader raises SIGPIPE, and a full quota SIGXFSZ. Neither may reach the program. */
static void write_without_signal(int descriptor, const char *line, size_t length) {
    sigset_t raised = {0}, before, pending;
    sigaddset(&raised, SIGPIPE);
    sigaddset(&raised, SIGXFSZ);
    sigprocmask(SIG_BLOCK, &raised, &before);
    sigpending(&pending);
    if (TEMP_FAILURE_RETRY(write(descriptor, line, length)) < 0 &&
        !sigismember(&pending, SIGPIPE) && !sigismember(&pending, SIGXFSZ))
        sigtimedwait(&raised, NULL, &(struct timespec){0});
    sigprocmask(SIG_SETMASK, &before, NULL);
}

/*
 * Each line goes out in a single write, without stdio. So the lines of threads and of processes
 * stay whole, and the program's streams are untouched. The file is opened anew each time, since the
 * program may close any descriptor that we keep.
 */
void log_at(LogLevel level, const char *format, ...) {
    static const char *const labels[] = {"", "warning", "info", "trace"};
    if (level > threshold)
        return;
    int host_errno = errno;
    int flags = O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | O_LARGEFILE;
    int file = file_path[0] ? open(file_path, flags, 0666) : -1;
    char line[512];
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    const char *program = (const char *)getauxval(AT_EXECFN);
    size_t prefix =
        file < 0 ? 0 : (size_t)sprintf(line, "%.64s[%d]: ", basename(program), getpid());
    prefix += (size_t)snprintf(line + prefix, sizeof line - prefix, "glaccum: %s: ", labels[level]);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line + prefix, sizeof line - prefix, format, arguments);
    va_end(arguments);

    size_t length = strlen(line);
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)line[i] < ' ')
            line[i] = ' '; /* quoted settings and compiler logs may hold line breaks */
    }
    line[length++] = '\n';
    if (file >= 0 || !has_no_stderr)
        write_without_signal(file >= 0 ? file : STDERR_FILENO, line, length);
    if (file >= 0)
        close(file);
    errno = host_errno;
}
