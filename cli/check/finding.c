#include "finding.h"

#include "launcher/report.h"
#include "probe/probe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* A driver may complain of every call. */
enum { MAX_MESSAGES = 8 };

typedef struct {
    Finding finding;
    const char *path;                   /* the one under way */
    const char *messages[MAX_MESSAGES]; /* the latest since the last path ended, in a ring */
    int message_count;
    bool ended;
} Reader;

static void add_line_once(char **lines, const char *line) {
    if (!*lines || !strstr(*lines, line))
        text_append(lines, "\n", line);
}

static void note_failure(Reader *reader, const char *how) {
    Finding *finding = &reader->finding;
    char *line = text_of("FAILED %s: %s", reader->path ? reader->path : "at the start", how);
    text_append(&finding->problems, "\n", line);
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
    case EVENT_MAPPED:
        text_append(&finding->mapped, ", ", reader->path);
        return;
    case EVENT_FRAME_TIME:
        finding->frame_time = text;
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
        text_append(&finding->not_offered, ", ", reader->path);
        break;
    case EVENT_LEFT_OUT:
        text_append(&finding->left_out, ", ", reader->path);
        break;
    }
    reader->message_count = 0;
}

static const char *after(const char *prefix, const char *line) {
    return strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

static void read_message(Reader *reader, const char *line) {
    const char *choice = after("glaccum: info: ", line) ? strstr(line, "using the ") : NULL;
    reader->finding.keeps_native |= !!after("glaccum: info: not emulating where the driver", line);
    if (choice && strstr(choice, " back end: "))
        add_line_once(&reader->finding.back_ends, choice);
    else if (after("glaccum: warning: ", line))
        add_line_once(&reader->finding.problems, line);
    else if (!after("glaccum: trace: ", line) && !after("glaccum: info: version ", line))
        reader->messages[reader->message_count++ % MAX_MESSAGES] = line;
}

static void note_crash(Reader *reader, const ProbeProcess *process) {
    int status = process->status;
    char *how = NULL;
    if (process->hung)
        how = text_of("no answer in %d seconds", PROBE_SECONDS);
    else if (!WIFSIGNALED(status))
        how = text_of("the process exited with status %d", WEXITSTATUS(status));
    else
        how = text_of("the process crashed (%s)", strsignal(WTERMSIG(status)));
    note_failure(reader, how);
    free(how);
    reader->finding.crashed = true;
    if (!reader->finding.version)
        reader->finding.no_context = "the driver crashed or hung";
}

Finding finding_of(const ProbeProcess *process, bool show_log) {
    Reader reader = {0};
    char *rest = NULL;
    for (const char *line = strtok_r(process_output(process), "\n", &rest); line;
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
        note_crash(&reader, process);
    else if (reader.finding.no_context)
        note_failure(&reader, reader.finding.no_context);
    return reader.finding;
}

bool finding_used_shaders(const Finding *finding) {
    return finding->back_ends && strstr(finding->back_ends, "using the shader ");
}
