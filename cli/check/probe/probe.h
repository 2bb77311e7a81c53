/*
 * A probe is a process that opens one kind of context, and tries the paths in it. It tells what it
 * does in lines of PROBE_PREFIX, a letter and a text. They go to stderr, in order with the
 * library's log and the driver's messages, so whatever precedes a crash is known.
 */
#ifndef GLACCUM_CLI_PROBE_H
#define GLACCUM_CLI_PROBE_H

#include "job.h"

#define PROBE_NAME "glaccum-probe"
#define PROBE_PREFIX PROBE_NAME ": "

/* At each step a probe writes a byte to this file. A driver's messages are no sign of progress. */
enum { PROBE_PULSE_FILENO = 3 };

typedef enum {
    EVENT_NO_CONTEXT = 'N', /* why not */
    EVENT_VENDOR = 'v',
    EVENT_RENDERER = 'r',
    EVENT_VERSION = 'n',
    EVENT_MAPPED = 'M',     /* the path's window had to be shown */
    EVENT_FRAME_TIME = 'T', /* in milliseconds */
    EVENT_BEGIN = 'B',      /* a path's name; one of the next four follows */
    EVENT_PASSED = 'P',
    EVENT_FAILED = 'F', /* how */
    EVENT_NOT_OFFERED = 'O',
    EVENT_LEFT_OUT = 'L',
    EVENT_END = 'E',
} ProbeEvent;

/* A job as the probe's one argument. */
char *probe_argument(ProbeJob job);

/* False if the argument is no job. */
bool probe_run(const char *argument);

#endif
