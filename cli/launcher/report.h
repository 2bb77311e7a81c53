/* The launcher's messages and exit statuses. */
#ifndef GLACCUM_CLI_REPORT_H
#define GLACCUM_CLI_REPORT_H

/* All but that of --strict are as the shells and env(1) have them. */
enum {
    EXIT_USAGE = 2,
    EXIT_STRICT = 122,
    EXIT_LAUNCHER = 125,
    EXIT_CANNOT_RUN = 126,
    EXIT_NOT_FOUND = 127
};

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* The message goes to stderr, and also to the log file if there is one. */
_Noreturn void fail(int status, const char *format, ...) PRINTF_LIKE(2);

/* Writes where the library's log does, and so is silent under GLACCUM_LOG=off. */
void warn_user(const char *format, ...) PRINTF_LIKE(1);

/* A new string. The launcher is short-lived, so callers need not free it. */
char *text_of(const char *format, ...) PRINTF_LIKE(1);

/* `*list` is NULL, or a string of these two functions. */
void text_append(char **list, const char *separator, const char *item);

#endif
