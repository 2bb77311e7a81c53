/* A line that says what the check is doing. It is shown only where stderr is a terminal. */
#ifndef GLACCUM_CLI_CHECK_PROGRESS_H
#define GLACCUM_CLI_CHECK_PROGRESS_H

void progress_begin(const char *verb, const char *api, const char *context_kind);

/* Adds a dot. */
void progress_tick(void);

/* Wipes the line, so that the next output takes its place. */
void progress_end(void);

#endif
