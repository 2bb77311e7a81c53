#include "base/log.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static LogLevel threshold = LOG_WARN;

void log_set_level(LogLevel level) {
    threshold = level;
}

bool log_shows(LogLevel level) {
    return level <= threshold;
}

/* One write a line, past stdio: lines of threads stay whole, and the host's stream is untouched. */
void log_at(LogLevel level, const char *format, ...) {
    static const char *const labels[] = {"", "warning", "info", "trace"};
    if (!log_shows(level))
        return;
    int host_errno = errno;
    char line[512];
    size_t prefix = (size_t)snprintf(line, sizeof line, "glaccum: %s: ", labels[level]);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line + prefix, sizeof line - prefix, format, arguments);
    va_end(arguments);

    size_t length = strlen(line);
    for (size_t i = prefix; i < length; i++) {
        if ((unsigned char)line[i] < ' ')
            line[i] = ' '; /* quoted settings and compiler logs may hold line breaks */
    }
    line[length++] = '\n';
    while (write(STDERR_FILENO, line, length) < 0 && errno == EINTR) {
    }
    errno = host_errno;
}
