/* Finds the libraries beside the launcher, and names them in LD_PRELOAD. */
#ifndef GLACCUM_CLI_PRELOAD_H
#define GLACCUM_CLI_PRELOAD_H

#include <stdbool.h>

typedef struct {
    char *native; /* for programs of the launcher's own kind */
    char *other;  /* for 32-bit x86 beside a 64-bit launcher, or the reverse; may be NULL */
    char *links;  /* the folder in which $LIB leads to each of the two; may be NULL */
    bool native_is_32_bit;
} Libraries;

/* Exits when there is no native library. */
Libraries libraries_find(void);

/* Keeps what LD_PRELOAD holds. `for_32_bit` matters only if one entry cannot serve both kinds. */
void preload_add(const Libraries *libraries, bool for_32_bit);

#endif
