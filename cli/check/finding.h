/* Starts a probe, and gathers what it and the library's log have said. */
#ifndef GLACCUM_CLI_CHECK_FINDING_H
#define GLACCUM_CLI_CHECK_FINDING_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t id;
    int output;
} ProbeProcess;

/* Texts are NULL where there is nothing to say, and last as long as the launcher. */
typedef struct {
    const char *no_context; /* why there is none */
    const char *vendor, *renderer, *version;
    int passed, failed;
    bool first_path_passed;
    bool crashed;
    char *not_offered, *left_out; /* the paths' names */
    char *back_ends;              /* a line for each that the library chose, with its reason */
    char *problems; /* a line for each failure, and for each message that bears on it */
} Finding;

/* The probe inherits the settings that the environment holds now. */
ProbeProcess finding_start(const char *api, const char *context_kind);

/* Waits for the probe. `show_log` copies the library's and the driver's messages to stderr. */
Finding finding_collect(ProbeProcess process, bool show_log);

#endif
