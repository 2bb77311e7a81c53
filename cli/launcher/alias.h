/* Another path to a folder whose own path LD_PRELOAD cannot hold, since it has no quoting. */
#ifndef GLACCUM_CLI_ALIAS_H
#define GLACCUM_CLI_ALIAS_H

#include <stdbool.h>

bool can_be_preloaded(const char *path);

/* A link in a private temporary folder. NULL when no such folder can be had. */
char *alias_of(const char *folder);

#endif
