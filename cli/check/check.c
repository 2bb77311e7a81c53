#include "check.h"

#include "base/choices.h"
#include "details.h"
#include "launcher/preload.h"
#include "verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool check_run_as_probe(int argc, char **argv) {
    return argc == 2 && strcmp(argv[0], PROBE_NAME) == 0 && probe_run(argv[1]);
}

static int setting(const Choice *choice) {
    int value = choice_parse(choice, getenv(choice->variable));
    return value == CHOICE_INVALID ? choice->fallback : value;
}

static const char *native_word(const Finding *native) {
    if (native->failed)
        return native->crashed ? "crashes" : "wrong colours";
    return native->passed ? "yes" : "no";
}

static const char *our_word(const Finding *ours) {
    if (!ours->first_path_passed)
        return "fails";
    return ours->failed ? "partly" : "works";
}

/* Scripts read this table, so its columns stay as they were released. */
static const char row_format[] = "%-4s %-14s %-14s %-8s %s\n";

static void print_row(const Row *row) {
    const Finding *native = &row->findings[RUN_NATIVE];
    const char *api = row_api_name(row), *context = row_context_name(row);
    if (row_has_context(row))
        printf(row_format, api, context, native_word(native), our_word(&row->findings[RUN_DEFAULT]),
               native->renderer);
    else
        printf(row_format, api, context, "-", "-", native->no_context);
}

static void print_time(const char *label, const Finding *timing) {
    if (timing->frame_time)
        printf("  %-24s %6s ms\n", label, timing->frame_time);
    else
        printf("  %-24s cannot be timed here\n", label);
}

static void print_times(const Row *row) {
    printf("\nOne frame of a motion trail at %dx%d (%s %s):\n", LARGE_WIDTH, LARGE_HEIGHT,
           row_api_name(row), row_context_name(row));
    print_time("--backend=shader", &row->timings[RUN_SHADER]);
    print_time("--backend=cpu", &row->timings[RUN_CPU]);
    if (row->timings[RUN_NATIVE].frame_time)
        print_time("the driver's own buffer", &row->timings[RUN_NATIVE]);
}

int check_run(bool verbose) {
    Libraries libraries = libraries_find();
    char *setup = details_of_setup(libraries.native);
    preload_add(&libraries, libraries.native_is_32_bit);
    unsetenv(LOG_FILE_VARIABLE); /* the probes' logs are read from their stderr */
    /* Drivers complain of every kind of context that they lack; the table says it better. */
    UserSettings user = {setting(&backend_choice), .show_log = setting(&log_choice) >= LOG_INFO};

    Row rows[ROW_COUNT];
    Row *timed = NULL;
    printf(row_format, "API", "Context", "Native buffer", "glaccum", "Renderer");
    for (unsigned i = 0; i < ROW_COUNT; i++) {
        rows[i] = (Row){.api = i / CONTEXT_KIND_COUNT, .kind = i % CONTEXT_KIND_COUNT};
        row_try_paths(&rows[i], user);
        print_row(&rows[i]);
        if (!timed && row_works(&rows[i]) && !rows[i].findings[RUN_DEFAULT].crashed)
            timed = &rows[i];
    }
    if (timed) {
        row_time_frames(timed, user);
        print_times(timed);
    }
    putchar('\n');
    details_print_version();
    if (verbose)
        puts(setup);
    free(setup);
    for (unsigned i = 0; i < ROW_COUNT; i++)
        details_print_row(&rows[i], verbose);
    return verdict_print(rows, verbose) ? EXIT_SUCCESS : EXIT_FAILURE;
}
