/* glaccum --check. Each row comes from a process of its own, so a crashing driver costs one row. */
#ifndef GLACCUM_CLI_CHECK_H
#define GLACCUM_CLI_CHECK_H

#include <stdbool.h>

/* Prints the table, and returns the exit status. */
int check_run(void);

/* The launcher starts itself, preloaded and under another name, to make each row. */
bool check_is_probe(int argc, char **argv);
int check_run_probe(char **argv);

#endif
