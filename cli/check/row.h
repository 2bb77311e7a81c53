/* One row of the table: everything that is tried in one kind of context. */
#ifndef GLACCUM_CLI_CHECK_ROW_H
#define GLACCUM_CLI_CHECK_ROW_H

#include "finding.h"

enum { ROW_COUNT = API_COUNT * CONTEXT_KIND_COUNT };

typedef struct {
    Api api;
    ContextKind kind;
    Finding findings[RUN_COUNT];
    Finding timings[RUN_COUNT]; /* empty in all rows but one */
} Row;

/* What the user has set, from before the check began to change the environment. */
typedef struct {
    int backend;
    bool show_log;
} UserSettings;

void row_try_paths(Row *row, UserSettings user);
void row_time_frames(Row *row, UserSettings user);

const char *row_api_name(const Row *row);
const char *row_context_name(const Row *row);

bool row_has_context(const Row *row);

/* Whether a plain average is right. */
bool row_works(const Row *row);

/* Both ask about the library, and so are false where the driver gave no context or the buffer. */
bool row_run_failed(const Row *row, Run run);
bool row_has_failures(const Row *row);

#endif
