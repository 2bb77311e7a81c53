/* Starts probes, and waits for them as long as they make progress. */
#ifndef GLACCUM_CLI_CHECK_PROCESS_H
#define GLACCUM_CLI_CHECK_PROCESS_H

#include "probe/probe.h"

#include <sys/types.h>

/* The time that each step of a probe may take. */
enum { PROBE_SECONDS = 30 };

typedef struct {
    pid_t id;
    int output, pulse;
    int silent_ticks;
    bool ended, hung;
    int status; /* as waitpid gives it */
} ProbeProcess;

/* The probe inherits the settings that the environment holds now. */
ProbeProcess process_start(ProbeJob job);

void process_wait_for_all(ProbeProcess *processes, int count);

/* All that it has printed. Call it once. */
char *process_output(const ProbeProcess *process);

#endif
