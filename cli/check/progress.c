#include "progress.h"

#include <stdio.h>
#include <unistd.h>

/* A line that wraps could not be wiped. */
enum { MAX_COLUMNS = 60 };

static int columns;

void progress_begin(const char *verb, const char *api, const char *context_kind) {
    (void)fflush(stdout);
    if (isatty(STDERR_FILENO))
        columns = fprintf(stderr, "%s %s %s...", verb, api, context_kind);
}

void progress_tick(void) {
    if (columns > 0 && columns < MAX_COLUMNS)
        columns += fprintf(stderr, ".");
}

/* With spaces, which need no knowledge of the terminal. */
void progress_end(void) {
    if (columns > 0)
        (void)fprintf(stderr, "\r%*s\r", columns, "");
    columns = 0;
}
