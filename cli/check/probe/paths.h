/* The paths through the library that the check tries: each is a few calls on one kind of target. */
#ifndef GLACCUM_CLI_PROBE_PATHS_H
#define GLACCUM_CLI_PROBE_PATHS_H

#include "trial.h"

#include <stddef.h>

typedef struct {
    const char *name;
    void (*run)(Trial *trial);
    TargetKind target;
    bool drifts_in_half_floats;
} Path;

/* The first is the plainest: where it fails, emulation does not work at all. */
extern const Path paths[];
extern const size_t path_count;

/* All that a driver's own buffer is asked to do. */
extern const Path native_path;

#endif
