/* glaccum --check. Each result comes from a process of its own, which a driver may crash. */
#ifndef GLACCUM_CLI_CHECK_H
#define GLACCUM_CLI_CHECK_H

#include <stdbool.h>

/* Prints the table and the details, and returns the exit status. */
int check_run(void);

/* The launcher starts itself, preloaded and under another name, as a probe. */
bool check_is_probe(int argc, char **argv);
int check_run_probe(char **argv);

#endif
