#include "base/settings.h"

#include "base/locks.h"
#include "base/log.h"
#include "base/summary.h"

#include <stdlib.h>

static Settings current;

static int read_choice(const Choice *choice) {
    const char *text = getenv(choice->variable);
    int value = choice_parse(choice, text);
    if (value != CHOICE_INVALID)
        return value;
    char valid[CHOICE_LIST_SIZE];
    choice_list(choice, valid);
    log_at(LOG_WARN, "%s=\"%.40s\" is not one of %s; using %s", choice->variable, text, valid,
           choice->values[choice->fallback]);
    return choice->fallback;
}

static void read_settings(void) {
    /*
     * The log is started twice, so that the warning about an invalid level goes to the log file
     * too. secure_getenv makes a setuid program ignore that file.
     */
    log_start(LOG_WARN, secure_getenv(LOG_FILE_VARIABLE));
    LogLevel level = (LogLevel)read_choice(&log_choice);
    log_start(level, secure_getenv(LOG_FILE_VARIABLE));
    summary_start(level >= LOG_INFO, secure_getenv(STRICT_VARIABLE));
    current.mode = (Mode)read_choice(&mode_choice);
    current.format = (FormatChoice)read_choice(&format_choice);
    current.backend = (BackendChoice)read_choice(&backend_choice);
    current.scope = (Scope)read_choice(&scope_choice);
    current.visuals = (VisualsChoice)read_choice(&visuals_choice);
    current.overflow = (Overflow)read_choice(&overflow_choice);
    log_at(LOG_INFO,
           "version %s, mode %s, format %s, backend %s, scope %s, visuals %s, overflow %s",
           GLACCUM_VERSION, mode_choice.values[current.mode], format_choice.values[current.format],
           backend_choice.values[current.backend], scope_choice.values[current.scope],
           visuals_choice.values[current.visuals], overflow_choice.values[current.overflow]);
}

const Settings *settings(void) {
    static Once once;
    run_once(&once, read_settings);
    return &current;
}
