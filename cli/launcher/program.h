/* What a file's ELF header and mode say about preloading into it. */
#ifndef GLACCUM_CLI_PROGRAM_H
#define GLACCUM_CLI_PROGRAM_H

#include <stdbool.h>

typedef struct {
    char *path; /* set by program_inspect alone, where the program was found */
    bool exists;
    bool is_elf; /* a script, or a file that cannot be read, is not */
    bool is_32_bit;
    bool is_static;
    bool is_privileged;
    int machine;
} Program;

Program program_inspect_file(const char *path);

/* Searches PATH as execvp does. */
Program program_inspect(const char *name);

#endif
