#include "check.h"

#include "base/attributes.h"
#include "base/choices.h"
#include "details.h"
#include "launcher/preload.h"
#include "probe/probe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool check_is_probe(int argc, char **argv) {
    return argc == 3 && strcmp(argv[0], PROBE_NAME) == 0;
}

int check_run_probe(char **argv) {
    probe_run(argv[1], argv[2]);
    return EXIT_SUCCESS;
}

static int setting(const Choice *choice) {
    int value = choice_parse(choice, getenv(choice->variable));
    return value == CHOICE_INVALID ? choice->fallback : value;
}

static void set(const Choice *choice, int value) {
    setenv(choice->variable, choice->values[value], 1);
}

/* The row's probes run side by side, since most of their time goes into starting the driver. */
static void fill_row(Row *row, int users_backend, bool show_log) {
    const int backends[RUN_COUNT] = {
        [RUN_DEFAULT] = users_backend, [RUN_SHADER] = BACKEND_SHADER, [RUN_CPU] = BACKEND_CPU};
    ProbeProcess processes[RUN_COUNT];
    for (int run = 0; run < RUN_COUNT; run++) {
        set(&mode_choice, run == RUN_NATIVE ? MODE_OFF : MODE_ALWAYS);
        set(&backend_choice, backends[run]);
        processes[run] = finding_start(row->api, row->context_kind);
    }
    for (int run = 0; run < RUN_COUNT; run++)
        row->findings[run] = finding_collect(processes[run], show_log);
}

static const char *native_verdict(const Finding *native) {
    if (native->failed)
        return native->crashed ? "crashes" : "wrong colours";
    return native->passed ? "yes" : "no";
}

static const char *our_verdict(const Finding *ours) {
    if (!ours->first_path_passed)
        return "fails";
    return ours->failed ? "partly" : "works";
}

/* Scripts read this table, so its columns stay as they were released. */
static const char row_format[] = "%-4s %-14s %-14s %-8s %s\n";

typedef struct {
    bool works_somewhere, is_needed, has_failures;
} Conclusion;

static void print_row(const Row *row, Conclusion *conclusion) {
    const Finding *native = &row->findings[RUN_NATIVE];
    const Finding *ours = &row->findings[RUN_DEFAULT];
    if (native->no_context) {
        printf(row_format, row->api, row->context_kind, "-", "-", native->no_context);
        return;
    }
    printf(row_format, row->api, row->context_kind, native_verdict(native), our_verdict(ours),
           native->renderer);
    conclusion->works_somewhere |= ours->first_path_passed;
    conclusion->is_needed |= ours->first_path_passed && !native->passed;
    for (int run = RUN_DEFAULT; run < RUN_COUNT; run++)
        conclusion->has_failures |= row->findings[run].failed > 0;
}

static void print_conclusion(Conclusion conclusion) {
    if (!conclusion.works_somewhere)
        puts("\nglaccum works nowhere here. Add --log=info to see why.");
    else if (conclusion.is_needed)
        puts("\nPrograms that use the accumulation buffer need glaccum where there is no native "
             "one,\nor where it gives wrong colours.");
    if (conclusion.has_failures)
        puts("\nSome paths went wrong, and are marked below. Please send all of this output in a "
             "bug report.");
}

int check_run(void) {
    Libraries libraries = libraries_find();
    char *setup = details_of_setup(libraries.native);
    preload_add(&libraries, libraries.native_is_32_bit);
    int users_backend = setting(&backend_choice);
    /* Drivers complain of every kind of context that they lack; the table says it better. */
    bool show_log = setting(&log_choice) >= LOG_INFO;
    if (!show_log)
        set(&log_choice, LOG_INFO); /* the log names the back end */

    Row rows[API_COUNT * CONTEXT_KIND_COUNT];
    Conclusion conclusion = {0};
    printf(row_format, "API", "Context", "Native buffer", "glaccum", "Renderer");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        rows[i].api = probe_apis[i / CONTEXT_KIND_COUNT];
        rows[i].context_kind = probe_context_kinds[i % CONTEXT_KIND_COUNT];
        fill_row(&rows[i], users_backend, show_log);
        print_row(&rows[i], &conclusion);
    }
    print_conclusion(conclusion);
    printf("\n%s\n", setup);
    free(setup);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        details_print_row(&rows[i]);
    return conclusion.works_somewhere ? EXIT_SUCCESS : EXIT_FAILURE;
}
