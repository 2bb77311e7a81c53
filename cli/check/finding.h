/* What a probe and the library's log have said. */
#ifndef GLACCUM_CLI_CHECK_FINDING_H
#define GLACCUM_CLI_CHECK_FINDING_H

#include "process.h"

/* Texts are NULL where there is nothing to say, and last as long as the launcher. */
typedef struct {
    const char *no_context; /* why there is none */
    const char *vendor, *renderer, *version;
    const char *frame_time; /* in milliseconds */
    int passed, failed;
    bool first_path_passed;
    bool crashed;
    bool keeps_native; /* the library has left the work to the driver's own buffer */
    char *not_offered, *left_out, *mapped; /* the paths' names */
    char *back_ends; /* a line for each that the library chose, with its reason */
    char *problems;  /* a line for each failure, and for each message that bears on it */
} Finding;

/* The probe has ended. `show_log` copies the library's and the driver's messages to stderr. */
Finding finding_of(const ProbeProcess *process, bool show_log);

bool finding_used_shaders(const Finding *finding);

#endif
