#include "verdict.h"

#include <errno.h>
#include <stdio.h>

typedef struct {
    bool has_context, works, has_failures, driver_crashed;
    bool failed[RUN_COUNT];
} Totals;

static Totals totals_of(const Row rows[ROW_COUNT]) {
    Totals totals = {0};
    for (const Row *row = rows; row < rows + ROW_COUNT; row++) {
        totals.has_context |= row_has_context(row);
        totals.works |= row_works(row);
        totals.has_failures |= row_has_failures(row);
        totals.driver_crashed |= !row_has_context(row) && row->findings[RUN_NATIVE].crashed;
        for (Run run = RUN_DEFAULT; run < RUN_COUNT; run++)
            totals.failed[run] |= row_run_failed(row, run);
    }
    return totals;
}

/* Only GLX's compatibility contexts can have a buffer of the driver's. */
static void print_need(const Finding *native) {
    if (native->no_context)
        printf("Programs that accumulate with EGL need glaccum. GLX was not tried: %s.\n",
               native->no_context);
    else if (native->failed)
        printf("Programs that accumulate need glaccum here: the driver's own buffer %s.\n",
               native->crashed ? "crashes" : "is wrong");
    else if (!native->passed)
        puts("Programs that accumulate need glaccum here: the driver has no such buffer.");
    else
        puts("Most GLX programs do not need glaccum here: the driver's own buffer is right.\n"
             "Those that find no visual or show no effect still do, as do EGL programs.");
}

static const char *state_of(Totals totals) {
    if (!totals.has_context)
        return "glaccum works nowhere here, because the driver gave no OpenGL context.";
    if (!totals.works)
        return "glaccum works nowhere here. What went wrong is shown above.";
    if (totals.has_failures)
        return "glaccum works here only in part. What went wrong is shown above.";
    if (totals.driver_crashed)
        return "glaccum works here, except where the driver crashed or hung by itself.";
    return "glaccum works here.";
}

/* The option for a back end that passed everything, where the other did not. */
static const char *way_around(Totals totals) {
    if (totals.failed[RUN_SHADER] == totals.failed[RUN_CPU])
        return "";
    return totals.failed[RUN_SHADER] ? " --backend=cpu" : " --backend=shader";
}

/* The option for a wrong buffer of the driver's that the default mode keeps, or for a fault of that
 * mode. */
static const char *way_past(const Row *first, Totals totals) {
    bool keeps_wrong =
        first->findings[RUN_AUTO_MODE].keeps_native && first->findings[RUN_NATIVE].failed;
    bool fails_alone = totals.failed[RUN_AUTO_MODE] && !totals.failed[RUN_DEFAULT];
    return keeps_wrong || fails_alone ? " --mode=always" : "";
}

bool verdict_print(const Row rows[ROW_COUNT], bool verbose) {
    Totals totals = totals_of(rows);
    const char *command = program_invocation_name;
    const Finding *native = &rows[0].findings[RUN_NATIVE];
    putchar('\n');
    if (totals.has_context)
        print_need(native);
    puts(state_of(totals));
    if (totals.works || *way_around(totals))
        printf("To run a program with it, type: %s%s%s PROGRAM\n", command, way_past(rows, totals),
               way_around(totals));
    if (!totals.has_context)
        puts("Check that DISPLAY is set, or that EGL and a driver are installed.");
    if ((totals.has_failures || totals.driver_crashed) && verbose)
        puts("Please send all of this output in a bug report.");
    else if (totals.has_failures || totals.driver_crashed)
        printf("Please send a bug report, with the output of: %s --check --verbose\n", command);
    return totals.works;
}
