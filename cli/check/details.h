/* The part of the check's output that a bug report needs. No line begins as a row of the table. */
#ifndef GLACCUM_CLI_CHECK_DETAILS_H
#define GLACCUM_CLI_CHECK_DETAILS_H

#include "finding.h"

/* The driver alone; the library as the user has set it; and each back end by itself. */
typedef enum { RUN_NATIVE, RUN_DEFAULT, RUN_SHADER, RUN_CPU, RUN_COUNT } Run;

typedef struct {
    const char *api, *context_kind;
    Finding findings[RUN_COUNT];
} Row;

/* The version, the machine and the settings. Call it before changing the environment. */
char *details_of_setup(const char *library);

void details_print_row(const Row *row);

#endif
