/*
 * A probe is a process that opens one kind of context, and tries the paths in it. It tells what it
 * does in lines of PROBE_PREFIX, a letter and a text. They go to stderr, in order with the
 * library's log and the driver's messages, so whatever precedes a crash is known.
 */
#ifndef GLACCUM_CLI_PROBE_H
#define GLACCUM_CLI_PROBE_H

#define PROBE_NAME "glaccum-probe"
#define PROBE_PREFIX PROBE_NAME ": "

/* The time that each step may take. */
enum { PROBE_SECONDS = 30 };

typedef enum {
    EVENT_NO_CONTEXT = 'N', /* why not */
    EVENT_VENDOR = 'v',
    EVENT_RENDERER = 'r',
    EVENT_VERSION = 'n',
    EVENT_BEGIN = 'B', /* a path's name; one of the next four follows */
    EVENT_PASSED = 'P',
    EVENT_FAILED = 'F', /* how */
    EVENT_NOT_OFFERED = 'O',
    EVENT_LEFT_OUT = 'L',
    EVENT_END = 'E',
} ProbeEvent;

enum { API_COUNT = 2, CONTEXT_KIND_COUNT = 3 };
extern const char *const probe_apis[API_COUNT];
extern const char *const probe_context_kinds[CONTEXT_KIND_COUNT];

/* Takes one name from each list. Under GLACCUM_MODE=off, it tries the driver's own buffer. */
void probe_run(const char *api, const char *context_kind);

#endif
