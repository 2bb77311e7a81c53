/* The part of the check's output that a bug report needs. No line begins as a row of the table. */
#ifndef GLACCUM_CLI_CHECK_DETAILS_H
#define GLACCUM_CLI_CHECK_DETAILS_H

#include "row.h"

void details_print_version(void);

/* The library, the settings and the paths. Call it before changing the environment. */
char *details_of_setup(const char *library);

/* Without `verbose`, only what went wrong, and nothing about the driver's own buffer. */
void details_print_row(const Row *row, bool verbose);

#endif
