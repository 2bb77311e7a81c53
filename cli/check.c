#include "check.h"

#include "base/attributes.h"
#include "base/choices.h"
#include "preload.h"
#include "probe.h"
#include "report.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char probe_name[] = "glaccum-probe";
static char *const window_systems[] = {"GLX", "EGL"};
static char *const context_kinds[] = {"compatibility", "core", "GLES"};

enum { PROBE_SECONDS = 30 };

bool check_is_probe(int argc, char **argv) {
    return argc == 3 && strcmp(argv[0], probe_name) == 0;
}

int check_run_probe(char **argv) {
    ContextKind kind = CONTEXT_COMPATIBILITY;
    while (kind < CONTEXT_GLES && strcmp(argv[2], context_kinds[kind]) != 0)
        kind++;
    alarm(PROBE_SECONDS);
    Finding finding = probe(strcmp(argv[1], window_systems[0]) == 0, kind);
    return write(STDOUT_FILENO, &finding, sizeof finding) == sizeof finding ? EXIT_SUCCESS
                                                                            : EXIT_FAILURE;
}

static Finding run_probe(char *window_system, char *kind, Mode mode) {
    int channel[2];
    if (pipe2(channel, O_CLOEXEC))
        fail(EXIT_LAUNCHER, "cannot make a pipe: %s", strerror(errno));
    setenv(mode_choice.variable, mode_choice.values[mode], 1);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, channel[1], STDOUT_FILENO);
    /* Drivers complain of every kind of context that they lack; the table says it better. */
    if (choice_parse(&log_choice, getenv(log_choice.variable)) < LOG_INFO)
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int error = posix_spawn(&child, "/proc/self/exe", &actions, NULL,
                            (char *[]){probe_name, window_system, kind, NULL}, environ);
    if (error)
        fail(EXIT_LAUNCHER, "cannot start the check: %s", strerror(error));
    posix_spawn_file_actions_destroy(&actions);
    close(channel[1]);

    Finding finding;
    if (read(channel[0], &finding, sizeof finding) != sizeof finding)
        finding = (Finding){.detail = "the driver crashed or hung"};
    finding.detail[sizeof finding.detail - 1] = '\0';
    close(channel[0]);
    waitpid(child, NULL, 0);
    return finding;
}

int check_run(void) {
    static const char row[] = "%-4s %-14s %-14s %-8s %s\n";
    Libraries libraries = libraries_find();
    preload_add(&libraries, libraries.native_is_32_bit);
    int working = 0;
    int needed = 0;
    printf(row, "API", "Context", "Native buffer", "glaccum", "Renderer");
    for (size_t i = 0; i < COUNT_OF(window_systems); i++) {
        for (size_t j = 0; j < COUNT_OF(context_kinds); j++) {
            Finding plain = run_probe(window_systems[i], context_kinds[j], MODE_OFF);
            if (!plain.has_context) {
                printf(row, window_systems[i], context_kinds[j], "-", "-", plain.detail);
                continue;
            }
            bool works = run_probe(window_systems[i], context_kinds[j], MODE_ALWAYS).accumulates;
            printf(row, window_systems[i], context_kinds[j], plain.accumulates ? "yes" : "no",
                   works ? "works" : "fails", plain.detail);
            working += works;
            needed += works && !plain.accumulates;
        }
    }
    if (!working)
        puts("\nglaccum works nowhere here. Add --log=info to see why.");
    else if (needed)
        puts("\nPrograms that use the accumulation buffer need glaccum where there is no native "
             "one.");
    return working ? EXIT_SUCCESS : EXIT_FAILURE;
}
