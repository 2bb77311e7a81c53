#include "finding.h"

#include "launcher/report.h"
#include "probe/probe.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Into a file in memory: with a pipe, a talkative probe would wait while another is read. */
ProbeProcess finding_start(const char *api, const char *context_kind) {
    ProbeProcess process = {.output = memfd_create(PROBE_NAME, MFD_CLOEXEC)};
    if (process.output < 0)
        fail(EXIT_LAUNCHER, "cannot start the check: %s", strerror(errno));
    (void)signal(SIGCHLD, SIG_DFL); /* were it ignored, we would not learn how a probe ended */
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, process.output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, process.output, STDERR_FILENO);
    char *arguments[] = {PROBE_NAME, (char *)api, (char *)context_kind, NULL};
    int error = posix_spawn(&process.id, "/proc/self/exe", &actions, NULL, arguments, environ);
    if (error)
        fail(EXIT_LAUNCHER, "cannot start the check: %s", strerror(error));
    posix_spawn_file_actions_destroy(&actions);
    return process;
}

/* A driver may complain of every call. */
enum { MAX_MESSAGES = 8 };

typedef struct {
    Finding finding;
    const char *path;                   /* the one under way */
    const char *messages[MAX_MESSAGES]; /* the latest since the last path ended, in a ring */
    int message_count;
    bool ended;
} Reader;

static void append(char **list, const char *separator, const char *item) {
    char *longer = *list ? text_of("%s%s%s", *list, separator, item) : text_of("%s", item);
    free(*list);
    *list = longer;
}

static void add_line_once(char **lines, const char *line) {
    if (!*lines || !strstr(*lines, line))
        append(lines, "\n", line);
}

static void note_failure(Reader *reader, const char *how) {
    Finding *finding = &reader->finding;
    char *line = text_of("FAILED %s: %s", reader->path ? reader->path : "at the start", how);
    append(&finding->problems, "\n", line);
    free(line);
    finding->failed++;
    int count = reader->message_count;
    for (int i = count > MAX_MESSAGES ? count - MAX_MESSAGES : 0; i < count; i++)
        add_line_once(&finding->problems, reader->messages[i % MAX_MESSAGES]);
}

static void read_event(Reader *reader, ProbeEvent event, const char *text) {
    Finding *finding = &reader->finding;
    switch (event) {
    case EVENT_NO_CONTEXT:
        finding->no_context = text;
        return;
    case EVENT_VENDOR:
        finding->vendor = text;
        return;
    case EVENT_RENDERER:
        finding->renderer = text;
        return;
    case EVENT_VERSION:
        finding->version = text;
        return;
    case EVENT_BEGIN:
        reader->path = text;
        return;
    case EVENT_END:
        reader->ended = true;
        return;
    case EVENT_PASSED:
        finding->first_path_passed |= !finding->failed;
        finding->passed++;
        break;
    case EVENT_FAILED:
        note_failure(reader, text);
        break;
    case EVENT_NOT_OFFERED:
        append(&finding->not_offered, ", ", reader->path);
        break;
    case EVENT_LEFT_OUT:
        append(&finding->left_out, ", ", reader->path);
        break;
    }
    reader->message_count = 0;
}

static const char *after(const char *prefix, const char *line) {
    return strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

static void read_message(Reader *reader, const char *line) {
    const char *choice = after("glaccum: info: ", line) ? strstr(line, "using the ") : NULL;
    if (choice && strstr(choice, " back end: "))
        add_line_once(&reader->finding.back_ends, choice);
    else if (after("glaccum: warning: ", line))
        add_line_once(&reader->finding.problems, line);
    else if (!after("glaccum: trace: ", line) && !after("glaccum: info: version ", line))
        reader->messages[reader->message_count++ % MAX_MESSAGES] = line;
}

static void note_crash(Reader *reader, int status) {
    char *how = NULL;
    if (!WIFSIGNALED(status))
        how = text_of("the process exited with status %d", WEXITSTATUS(status));
    else if (WTERMSIG(status) == SIGALRM)
        how = text_of("no answer in %d seconds", PROBE_SECONDS);
    else
        how = text_of("the process crashed (%s)", strsignal(WTERMSIG(status)));
    note_failure(reader, how);
    free(how);
    reader->finding.crashed = true;
    if (!reader->finding.version)
        reader->finding.no_context = "the driver crashed or hung";
}

static char *read_all(int file) {
    off_t size = lseek(file, 0, SEEK_END);
    char *text = size < 0 ? NULL : calloc((size_t)size + 1, 1);
    if (!text || pread(file, text, (size_t)size, 0) != size)
        fail(EXIT_LAUNCHER, "cannot read the check's results: %s", strerror(errno));
    close(file);
    return text;
}

Finding finding_collect(ProbeProcess process, bool show_log) {
    int status = 0;
    waitpid(process.id, &status, 0);
    Reader reader = {0};
    char *rest = NULL;
    for (const char *line = strtok_r(read_all(process.output), "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        const char *event = after(PROBE_PREFIX, line);
        if (event && *event) {
            read_event(&reader, (ProbeEvent)*event, event + 1);
            continue;
        }
        read_message(&reader, line);
        if (show_log)
            (void)fprintf(stderr, "%s\n", line);
    }
    if (!reader.ended)
        note_crash(&reader, status);
    else if (reader.finding.no_context)
        note_failure(&reader, reader.finding.no_context);
    return reader.finding;
}
