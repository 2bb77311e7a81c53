/* The check's last words: whether programs need glaccum, whether it works, and what to type.
 * No line begins as a row of the table, which scripts look for. */
#ifndef GLACCUM_CLI_CHECK_VERDICT_H
#define GLACCUM_CLI_CHECK_VERDICT_H

#include "row.h"

/* Returns whether emulation works in any row. */
bool verdict_print(const Row rows[ROW_COUNT], bool verbose);

#endif
