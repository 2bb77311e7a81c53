#include "report.h"

#include "base/log.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static char *text_of_list(const char *format, va_list arguments) {
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0) {
        (void)fputs("glaccum: out of memory\n", stderr);
        exit(EXIT_LAUNCHER);
    }
    return text;
}

static void log_warning(const char *text) {
    int level = choice_parse(&log_choice, getenv(log_choice.variable));
    log_start(level == LOG_OFF ? LOG_OFF : LOG_WARN, getenv(LOG_FILE_VARIABLE));
    log_at(LOG_WARN, "%s", text);
}

void fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    (void)signal(SIGPIPE, SIG_IGN); /* the status counts, even if nobody reads the message */
    (void)fprintf(stderr, "glaccum: %s\n", text);
    const char *file = getenv(LOG_FILE_VARIABLE);
    if (file && *file && status != EXIT_USAGE)
        log_warning(text);
    exit(status);
}

void warn_user(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    log_warning(text);
    free(text);
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    return text;
}

void text_append(char **list, const char *separator, const char *item) {
    char *longer = *list ? text_of("%s%s%s", *list, separator, item) : text_of("%s", item);
    free(*list);
    *list = longer;
}
