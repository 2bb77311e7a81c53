#include "row.h"

#include "base/choices.h"
#include "progress.h"

#include <stdlib.h>

static void set(const Choice *choice, int value) {
    setenv(choice->variable, choice->values[value], 1);
}

static ProbeProcess start(const Row *row, Run run, bool times_frames, UserSettings user) {
    const int backends[RUN_COUNT] = {[RUN_DEFAULT] = user.backend,
                                     [RUN_SHADER] = BACKEND_SHADER,
                                     [RUN_CPU] = BACKEND_CPU,
                                     [RUN_AUTO_MODE] = user.backend};
    set(&mode_choice, run == RUN_NATIVE      ? MODE_OFF
                      : run == RUN_AUTO_MODE ? MODE_AUTO
                                             : MODE_ALWAYS);
    set(&backend_choice, backends[run]);
    if (!user.show_log)
        set(&log_choice, LOG_INFO); /* the log names the back end */
    return process_start((ProbeJob){row->api, row->kind, run, times_frames});
}

/* Side by side, since most of a probe's time goes into starting the driver. */
void row_try_paths(Row *row, UserSettings user) {
    ProbeProcess processes[RUN_COUNT];
    progress_begin("Trying", row_api_name(row), row_context_name(row));
    for (Run run = 0; run < RUN_COUNT; run++)
        processes[run] = start(row, run, false, user);
    process_wait_for_all(processes, RUN_COUNT);
    progress_end();
    for (Run run = 0; run < RUN_COUNT; run++)
        row->findings[run] = finding_of(&processes[run], user.show_log);
}

/* What has crashed or hung once is not given the time to do so again. */
static bool is_worth_timing(const Row *row, Run run) {
    const Finding *finding = &row->findings[run];
    if (run == RUN_DEFAULT || run == RUN_AUTO_MODE || finding->crashed)
        return false;
    if (run == RUN_NATIVE)
        return finding->passed || finding->failed;
    return finding->first_path_passed && (run == RUN_CPU || finding_used_shaders(finding));
}

/* One at a time, so that each has the machine to itself. */
void row_time_frames(Row *row, UserSettings user) {
    for (Run run = 0; run < RUN_COUNT; run++) {
        if (!is_worth_timing(row, run))
            continue;
        progress_begin("Timing", row_api_name(row), row_context_name(row));
        ProbeProcess process = start(row, run, true, user);
        process_wait_for_all(&process, 1);
        progress_end();
        Finding timing = finding_of(&process, user.show_log);
        if (!timing.no_context) /* a driver need not have so large a pbuffer */
            row->timings[run] = timing;
    }
}

const char *row_api_name(const Row *row) {
    return row->api == API_GLX ? "GLX" : "EGL";
}

const char *row_context_name(const Row *row) {
    static const char *const names[CONTEXT_KIND_COUNT] = {"compatibility", "core", "GLES"};
    return names[row->kind];
}

bool row_has_context(const Row *row) {
    return !row->findings[RUN_NATIVE].no_context;
}

bool row_works(const Row *row) {
    return row_has_context(row) && row->findings[RUN_DEFAULT].first_path_passed;
}

bool row_run_failed(const Row *row, Run run) {
    return row_has_context(row) && !row->findings[run].keeps_native &&
           (row->findings[run].failed || row->timings[run].failed);
}

bool row_has_failures(const Row *row) {
    return row_run_failed(row, RUN_DEFAULT) || row_run_failed(row, RUN_SHADER) ||
           row_run_failed(row, RUN_CPU) || row_run_failed(row, RUN_AUTO_MODE);
}
