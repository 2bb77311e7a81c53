#include "details.h"

#include "base/attributes.h"
#include "base/choices.h"
#include "launcher/report.h"
#include "probe/paths.h"

#include <gnu/libc-version.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

/* Only variables that steer GL: the output is meant to be pasted in public. */
static bool steers_gl(const char *variable) {
    static const char *const prefixes[] = {"MESA_",       "mesa_",
                                           "LIBGL_",      "GALLIUM_",
                                           "ZINK_",       "__GL",
                                           "__EGL_",      "__NV_",
                                           "ANGLE_",      "LP_",
                                           "DRI_PRIME=",  "EGL_PLATFORM=",
                                           "LD_PRELOAD=", "XDG_SESSION_TYPE=",
                                           "VGL_DISPLAY="};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (strncmp(variable, prefixes[i], strlen(prefixes[i])) == 0)
            return true;
    }
    return false;
}

static void print_settings(FILE *out) {
    static const Choice *const choices[] = {&mode_choice,  &format_choice,  &backend_choice,
                                            &scope_choice, &visuals_choice, &overflow_choice};
    (void)fputs("Settings:", out);
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        const Choice *choice = choices[i];
        const char *text = getenv(choice->variable);
        int value = choice_parse(choice, text);
        (void)fprintf(out, " %s=%s", choice->variable,
                      value == CHOICE_INVALID ? text : choice->values[value]);
    }
    for (char **variable = environ; *variable; variable++) {
        if (steers_gl(*variable))
            (void)fprintf(out, "\n  %s", *variable);
    }
}

static void print_path_names(FILE *out) {
    enum { LINE_WIDTH = 80 };
    int column = fprintf(out, "Paths tried, with GLACCUM_MODE=always and in the default mode:");
    for (size_t i = 0; i < path_count; i++) {
        if (column + (int)strlen(paths[i].name) + 2 > LINE_WIDTH)
            column = fprintf(out, "\n ") - 1;
        column += fprintf(out, " %s%s", paths[i].name, i + 1 < path_count ? "," : "");
    }
}

void details_print_version(void) {
    struct utsname system = {0};
    uname(&system);
    printf("Version: glaccum %s on %s %s %s, glibc %s\n", GLACCUM_VERSION, system.sysname,
           system.release, system.machine, gnu_get_libc_version());
}

char *details_of_setup(const char *library) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        fail(EXIT_LAUNCHER, "out of memory");
    (void)fprintf(out, "Library: %s\n", library);
    print_settings(out);
    (void)fputc('\n', out);
    print_path_names(out);
    if (fclose(out))
        fail(EXIT_LAUNCHER, "out of memory");
    return text;
}

static void print_indented(const char *lines) {
    while (lines && *lines) {
        int length = (int)strcspn(lines, "\n");
        printf("    %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static void print_run(Run run, const char *occasion, const Finding *finding) {
    static const char *const labels[RUN_COUNT] = {
        [RUN_NATIVE] = "The driver without glaccum",     [RUN_DEFAULT] = "glaccum",
        [RUN_SHADER] = "glaccum --backend=shader",       [RUN_CPU] = "glaccum --backend=cpu",
        [RUN_AUTO_MODE] = "glaccum in its default mode",
    };
    printf("  %s%s: %d passed, %d failed%s\n", labels[run], occasion, finding->passed,
           finding->failed, finding->crashed ? ", and the rest could not be tried" : "");
    if (finding->keeps_native)
        print_indented("keeping the driver's own buffer");
    print_indented(finding->back_ends);
    print_indented(finding->problems);
}

static void print_runs(const Finding findings[RUN_COUNT], const char *occasion, bool verbose) {
    for (Run run = verbose ? RUN_NATIVE : RUN_DEFAULT; run < RUN_COUNT; run++) {
        if (verbose ? findings[run].failed || findings[run].passed
                    : findings[run].failed && !findings[run].keeps_native)
            print_run(run, occasion, &findings[run]);
    }
}

static void print_paths(const char *label, const char *names) {
    if (names)
        printf("  %s: %s\n", label, names);
}

void details_print_row(const Row *row, bool verbose) {
    const Finding *native = &row->findings[RUN_NATIVE];
    const Finding *usual = &row->findings[RUN_DEFAULT];
    if (native->no_context ? !native->crashed : !verbose && !row_has_failures(row))
        return;
    printf("\nContext: %s %s\n", row_api_name(row), row_context_name(row));
    if (native->no_context) {
        print_run(RUN_NATIVE, "", native);
        return;
    }
    printf("  GL vendor: %s\n  GL renderer: %s\n  GL version: %s\n", native->vendor,
           native->renderer, native->version);
    if (verbose) {
        print_paths("Not offered by the driver, or unusable even for glClear", usual->not_offered);
        print_paths("Left out, since RGBA16F is known to drift", usual->left_out);
        print_paths("Mapped, since a hidden window kept no picture", usual->mapped);
    }
    print_runs(row->findings, "", verbose);
    print_runs(row->timings, ", timed", verbose);
}
