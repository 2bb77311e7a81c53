/* Opens one kind of context, and tries a real accumulate-and-return in it. */
#ifndef GLACCUM_CLI_PROBE_H
#define GLACCUM_CLI_PROBE_H

#include <stdbool.h>

typedef enum { CONTEXT_COMPATIBILITY, CONTEXT_CORE, CONTEXT_GLES } ContextKind;

typedef struct {
    bool has_context;
    bool accumulates;
    char detail[128]; /* the renderer, or why there is no context */
} Finding;

/* For a process that ends straight afterwards: nothing is released. */
Finding probe(bool glx, ContextKind kind);

#endif
