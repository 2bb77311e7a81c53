#include "report.h"

#include "base/choices.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void print_line(const char *label, const char *format, va_list arguments) {
    (void)fprintf(stderr, "glaccum: %s", label);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
}

void fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line("", format, arguments);
    va_end(arguments);
    exit(status);
}

void warn_user(const char *format, ...) {
    if (choice_parse(&log_choice, getenv(log_choice.variable)) == LOG_OFF)
        return;
    va_list arguments;
    va_start(arguments, format);
    print_line("warning: ", format, arguments);
    va_end(arguments);
}

char *text_of(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        fail(EXIT_LAUNCHER, "out of memory");
    return text;
}

void text_append(char **list, const char *separator, const char *item) {
    char *longer = *list ? text_of("%s%s%s", *list, separator, item) : text_of("%s", item);
    free(*list);
    *list = longer;
}
