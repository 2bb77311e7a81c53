/* What one probe is to try. */
#ifndef GLACCUM_CLI_PROBE_JOB_H
#define GLACCUM_CLI_PROBE_JOB_H

#include <stdbool.h>

enum { LARGE_WIDTH = 1920, LARGE_HEIGHT = 1080 };

typedef enum { API_GLX, API_EGL, API_COUNT } Api;
typedef enum { CONTEXT_COMPATIBILITY, CONTEXT_CORE, CONTEXT_GLES, CONTEXT_KIND_COUNT } ContextKind;

/*
 * The driver alone; the library with the user's choice of back end; and each back end by itself.
 * Those three replace any buffer of the driver's. The last run is in the default mode, which may
 * keep one.
 */
typedef enum { RUN_NATIVE, RUN_DEFAULT, RUN_SHADER, RUN_CPU, RUN_AUTO_MODE, RUN_COUNT } Run;

typedef struct {
    Api api;
    ContextKind kind;
    Run run;
    bool times_frames; /* in place of trying the paths */
} ProbeJob;

#endif
