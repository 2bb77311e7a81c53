/* glaccum --check. Each result comes from a process of its own, which a driver may crash. */
#ifndef GLACCUM_CLI_CHECK_H
#define GLACCUM_CLI_CHECK_H

#include <stdbool.h>

/* Prints the table and the verdict, and returns the exit status. */
int check_run(bool verbose);

/* The launcher starts itself, preloaded and under another name, as a probe. If this process is
 * one, does its job and returns true. */
bool check_run_as_probe(int argc, char **argv);

#endif
