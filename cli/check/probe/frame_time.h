/* The time that one frame of a motion trail takes. */
#ifndef GLACCUM_CLI_PROBE_FRAME_TIME_H
#define GLACCUM_CLI_PROBE_FRAME_TIME_H

#include "paths.h"

/* Sets the trial's `frame_time`, and compares the last frame with the model. */
extern const Path timed_path;

#endif
