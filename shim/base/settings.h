/* The environment variables, read once, at the first GL-related call. */
#ifndef GLACCUM_BASE_SETTINGS_H
#define GLACCUM_BASE_SETTINGS_H

#include "base/choices.h"

typedef struct {
    Mode mode;
    FormatChoice format;
    BackendChoice backend;
    Scope scope;
    VisualsChoice visuals;
    Overflow overflow;
} Settings;

const Settings *settings(void);

#endif
