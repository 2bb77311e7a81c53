#include "probe.h"

#include "base/choices.h"
#include "frame_time.h"
#include "launcher/report.h"
#include "paths.h"
#include "x11.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

static void pulse(void) {
    if (write(PROBE_PULSE_FILENO, "", 1) != 1)
        _exit(EXIT_FAILURE); /* nobody waits for the result */
}

/* On a new line, since a driver may have left its last one unfinished. */
static void tell(ProbeEvent event, const char *text) {
    dprintf(STDERR_FILENO, "\n" PROBE_PREFIX "%c%s\n", event, text ? text : "");
    pulse();
}

/* gl4es 1.1.6 makes a pbuffer current, but with no surface behind it. */
static void avoid_unusable_pbuffer(Target *target) {
    SurfaceRequest pbuffer = target->surface, window = pbuffer;
    window.window = true;
    if (trial_can_draw(target))
        return;
    if (target_use_surface(target, window) || !trial_can_draw(target))
        target_use_surface(target, pbuffer);
}

/* Mesa 25.0 lists multisampled EGL pbuffers, but refuses to read them even without glaccum. */
static bool is_offered(Target *target, TargetKind kind, Run run) {
    if (kind == TARGET_SURFACE)
        return true;
    if (!target_change(target, kind))
        return false;
    if (trial_can_draw(target))
        return true;
    if (!target->surface.window)
        return false;
    /* By the pixel ownership test, a driver may drop what is drawn to an unmapped window. */
    x11_map_window((int)run);
    tell(EVENT_MAPPED, NULL);
    return trial_can_draw(target);
}

static void run_trial(const Target *target, const Path *path) {
    Trial trial;
    trial_begin(&trial, target);
    trial.after_return = pulse;
    path->run(&trial);
    if (trial.frame_time > 0) {
        char *time = text_of("%.*f", trial.frame_time < 10 ? 2 : 0, trial.frame_time);
        tell(EVENT_FRAME_TIME, time);
        free(time);
    }
    if (!trial.failure) {
        tell(EVENT_PASSED, NULL);
        return;
    }
    char *how = text_of("%s%s", trial.failure,
                        trial_can_draw(target) ? "" : "; a plain glClear is wrong too");
    tell(EVENT_FAILED, how);
    free(how);
    free(trial.failure);
}

static void try_path(Target *target, const Path *path, Run run) {
    tell(EVENT_BEGIN, path->name);
    if (path == paths || path == &native_path || path == &timed_path)
        avoid_unusable_pbuffer(target);
    if (path->drifts_in_half_floats &&
        choice_parse(&format_choice, getenv(format_choice.variable)) == FORMAT_RGBA16F)
        tell(EVENT_LEFT_OUT, NULL);
    else if (!is_offered(target, path->target, run))
        tell(EVENT_NOT_OFFERED, NULL);
    else if (!target->gl.glAccum || !target->gl.glClearAccum)
        tell(EVENT_FAILED, "there is no glAccum");
    else
        run_trial(target, path);
}

static void try_context(Target *target, ProbeJob job) {
    tell(EVENT_VENDOR, (const char *)target->gl.glGetString(GL_VENDOR));
    tell(EVENT_RENDERER, (const char *)target->gl.glGetString(GL_RENDERER));
    tell(EVENT_VERSION, (const char *)target->gl.glGetString(GL_VERSION));
    if (job.run == RUN_NATIVE && !target->surface.native_buffer)
        return;
    if (job.times_frames) {
        try_path(target, &timed_path, job.run);
    } else if (job.run == RUN_NATIVE) {
        try_path(target, &native_path, job.run);
    } else {
        for (size_t i = 0; i < path_count; i++)
            try_path(target, &paths[i], job.run);
    }
}

static void run_job(ProbeJob job) {
    SurfaceRequest request = {
        .kind = job.kind,
        .native_buffer = (job.run == RUN_NATIVE || job.run == RUN_AUTO_MODE) &&
                         job.kind == CONTEXT_COMPATIBILITY,
        .large = job.times_frames,
    };
    Target target;
    const char *failure =
        target_open(&target, job.api == API_GLX ? &glx_window_system : &egl_window_system, request);
    if (failure)
        tell(EVENT_NO_CONTEXT, failure);
    else
        try_context(&target, job);
    tell(EVENT_END, NULL);
}

char *probe_argument(ProbeJob job) {
    return text_of("%d%d%d%d", job.api, job.kind, job.run, job.times_frames);
}

bool probe_run(const char *argument) {
    if (strlen(argument) != 4 || strspn(argument, "01234") != 4 || argument[0] - '0' >= API_COUNT ||
        argument[1] - '0' >= CONTEXT_KIND_COUNT)
        return false;
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* a probe that hangs must not outlive the check */
    run_job((ProbeJob){(Api)(argument[0] - '0'), (ContextKind)(argument[1] - '0'),
                       (Run)(argument[2] - '0'), argument[3] == '1'});
    return true;
}
