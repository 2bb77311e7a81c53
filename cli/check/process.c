#include "process.h"

#include "launcher/report.h"
#include "progress.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Time is counted in ticks of ours, so that a check that was suspended blames no driver for it. */
enum { TICKS_PER_SECOND = 100 };

/* Into a file in memory: with a pipe, a talkative probe would have to be read all the time. */
ProbeProcess process_start(ProbeJob job) {
    ProbeProcess process = {.output = memfd_create(PROBE_NAME, MFD_CLOEXEC)};
    int pulse[2];
    if (process.output < 0 || pipe2(pulse, O_CLOEXEC | O_NONBLOCK))
        fail(EXIT_LAUNCHER, "cannot start the check: %s", strerror(errno));
    (void)signal(SIGCHLD, SIG_DFL); /* were it ignored, we would not learn how a probe ended */
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, process.output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, process.output, STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&actions, pulse[1], PROBE_PULSE_FILENO);
    char *arguments[] = {PROBE_NAME, probe_argument(job), NULL};
    int error = posix_spawn(&process.id, "/proc/self/exe", &actions, NULL, arguments, environ);
    if (error)
        fail(EXIT_LAUNCHER, "cannot start the check: %s", strerror(error));
    posix_spawn_file_actions_destroy(&actions);
    free(arguments[1]);
    close(pulse[1]);
    process.pulse = pulse[0];
    return process;
}

/* A probe that is stuck in the kernel may never die, so we do not wait for a killed one. */
static void watch(ProbeProcess *process) {
    char beats[256];
    if (read(process->pulse, beats, sizeof beats) > 0)
        process->silent_ticks = 0;
    if (waitpid(process->id, &process->status, WNOHANG)) {
        process->ended = true;
    } else if (++process->silent_ticks > PROBE_SECONDS * TICKS_PER_SECOND) {
        kill(process->id, SIGKILL);
        process->ended = process->hung = true;
    }
    if (process->ended)
        close(process->pulse);
}

void process_wait_for_all(ProbeProcess *processes, int count) {
    for (int tick = 1, running = count; running; tick++) {
        usleep(1000000 / TICKS_PER_SECOND);
        if (tick % TICKS_PER_SECOND == 0)
            progress_tick();
        running = 0;
        for (int i = 0; i < count; i++) {
            if (!processes[i].ended)
                watch(&processes[i]);
            running += !processes[i].ended;
        }
    }
}

char *process_output(const ProbeProcess *process) {
    off_t size = lseek(process->output, 0, SEEK_END);
    char *text = size < 0 ? NULL : calloc((size_t)size + 1, 1);
    if (!text || pread(process->output, text, (size_t)size, 0) != size)
        fail(EXIT_LAUNCHER, "cannot read the check's results: %s", strerror(errno));
    close(process->output);
    return text;
}
