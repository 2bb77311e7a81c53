#include "probe.h"

#include "base/choices.h"
#include "launcher/report.h"
#include "paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const probe_apis[] = {"GLX", "EGL"};
const char *const probe_context_kinds[] = {"compatibility", "core", "GLES"};

/* On a new line, since a driver may have left its last one unfinished. */
static void tell(ProbeEvent event, const char *text) {
    dprintf(STDERR_FILENO, "\n" PROBE_PREFIX "%c%s\n", event, text ? text : "");
    alarm(PROBE_SECONDS);
}

static bool is_set_to(const Choice *choice, int value) {
    return choice_parse(choice, getenv(choice->variable)) == value;
}

/* Mesa 25.0 lists multisampled EGL pbuffers, but refuses to read them even without glaccum. */
static bool is_offered(Target *target, TargetKind kind) {
    return kind == TARGET_SURFACE || (target_change(target, kind) && trial_can_draw(target));
}

static void run_trial(const Target *target, const Path *path) {
    Trial trial;
    trial_begin(&trial, target);
    path->run(&trial);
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

static void try_path(Target *target, const Path *path) {
    tell(EVENT_BEGIN, path->name);
    if (path->drifts_in_half_floats && is_set_to(&format_choice, FORMAT_RGBA16F))
        tell(EVENT_LEFT_OUT, NULL);
    else if (!is_offered(target, path->target))
        tell(EVENT_NOT_OFFERED, NULL);
    else if (!target->gl.glAccum || !target->gl.glClearAccum)
        tell(EVENT_FAILED, "there is no glAccum");
    else
        run_trial(target, path);
}

static void try_context(Target *target, bool native) {
    tell(EVENT_VENDOR, (const char *)target->gl.glGetString(GL_VENDOR));
    tell(EVENT_RENDERER, (const char *)target->gl.glGetString(GL_RENDERER));
    tell(EVENT_VERSION, (const char *)target->gl.glGetString(GL_VERSION));
    if (target->surface.native_buffer)
        try_path(target, &native_path);
    for (size_t i = 0; !native && i < path_count; i++)
        try_path(target, &paths[i]);
}

void probe_run(const char *api, const char *context_kind) {
    alarm(PROBE_SECONDS);
    ContextKind kind = CONTEXT_COMPATIBILITY;
    while (kind < CONTEXT_GLES && strcmp(context_kind, probe_context_kinds[kind]) != 0)
        kind++;
    bool native = is_set_to(&mode_choice, MODE_OFF);
    Target target;
    const char *failure =
        target_open(&target, strcmp(api, "GLX") == 0 ? &glx_window_system : &egl_window_system,
                    kind, native && kind == CONTEXT_COMPATIBILITY);
    if (failure)
        tell(EVENT_NO_CONTEXT, failure);
    else
        try_context(&target, native);
    tell(EVENT_END, NULL);
}
