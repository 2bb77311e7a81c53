/* The glaccum command: reads its options, and then launches a program or runs the check. */
#include "base/choices.h"
#include "check/check.h"
#include "launcher/launch.h"
#include "launcher/log_file.h"
#include "launcher/report.h"
#include "launcher/strict.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: glaccum [OPTION]... [--] PROGRAM [ARGUMENT]...\n"
    "       glaccum [OPTION]... --check [--verbose]\n"
    "Run an OpenGL program with an accumulation buffer, where the driver has none.\n"
    "\n"
    "  --mode=MODE      auto (default): emulate where there is no buffer, or Mesa's\n"
    "                   always: replace the driver's too; off: change nothing\n"
    "  --format=FORMAT  auto (default): RGBA16F, then RGBA32F before rounding shows\n"
    "                   rgba16f or rgba32f: keep to that format\n"
    "  --backend=WHICH  auto (default): shaders, or the CPU where that works better\n"
    "                   shader or cpu: keep to that back end\n"
    "  --scope=SCOPE    framebuffer (default): a buffer for each window and FBO\n"
    "                   context: one buffer for whatever a context draws to\n"
    "  --visuals=WHICH  exact (default): add the buffer to a GLX request, and no more\n"
    "                   nearest: also accept fewer samples, depth bits and so on\n"
    "  --overflow=WHAT  keep (default): sums may pass 1, as long averages need\n"
    "                   clamp: they stop at 1, for a trail that is white and lingers\n"
    "  --log=LEVEL      off, warn (default), info or trace, to stderr\n"
    "  --log-file=PATH  append the log to that file instead\n"
    "  --strict         wait for the program; if it succeeds, but never accumulated\n"
    "                   or had a call refused, exit with status 122\n"
    "  --check          show whether this machine needs glaccum, and whether it works\n"
    "  --verbose        with --check: print everything, as a bug report needs\n"
    "  --help           show this text\n"
    "  --version        show the version\n"
    "\n"
    "The first eight set GLACCUM_MODE, GLACCUM_FORMAT, GLACCUM_BACKEND, GLACCUM_SCOPE,\n"
    "GLACCUM_VISUALS, GLACCUM_OVERFLOW, GLACCUM_LOG and GLACCUM_LOG_FILE.\n";

static void set_choice(const Choice *choice, const char *option, const char *text) {
    int value = choice_parse(choice, text);
    if (value == CHOICE_INVALID) {
        char valid[CHOICE_LIST_SIZE];
        choice_list(choice, valid);
        fail(EXIT_USAGE, "--%s=%s is not one of %s", option, text, valid);
    }
    setenv(choice->variable, choice->values[value], 1);
}

static _Noreturn void print_and_exit(const char *text) {
    if (fputs(text, stdout) < 0 || fflush(stdout))
        fail(EXIT_FAILURE, "cannot write: %s", strerror(errno));
    exit(EXIT_SUCCESS);
}

typedef struct {
    bool check, verbose, strict;
} Flags;

static Flags read_options(int argc, char **argv) {
    static const struct option options[] = {
        {"mode", required_argument, NULL, 'm'},
        {"format", required_argument, NULL, 'f'},
        {"backend", required_argument, NULL, 'b'},
        {"scope", required_argument, NULL, 's'},
        {"visuals", required_argument, NULL, 'i'},
        {"overflow", required_argument, NULL, 'o'},
        {"log", required_argument, NULL, 'l'},
        {"log-file", required_argument, NULL, 'L'},
        {"strict", no_argument, NULL, 'S'},
        /* getopt takes any unambiguous beginning of a name, and these meant --log and --scope. */
        {"l", required_argument, NULL, 'l'},
        {"lo", required_argument, NULL, 'l'},
        {"s", required_argument, NULL, 's'},
        {"check", no_argument, NULL, 'c'},
        {"verbose", no_argument, NULL, 'V'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        {0},
    };
    Flags flags = {0};
    for (;;) {
        const char *word = argv[optind];
        switch (getopt_long(argc, argv, "+:h", options, NULL)) {
        case -1:
            return flags;
        case 'm':
            set_choice(&mode_choice, "mode", optarg);
            break;
        case 'f':
            set_choice(&format_choice, "format", optarg);
            break;
        case 'b':
            set_choice(&backend_choice, "backend", optarg);
            break;
        case 's':
            set_choice(&scope_choice, "scope", optarg);
            break;
        case 'i':
            set_choice(&visuals_choice, "visuals", optarg);
            break;
        case 'o':
            set_choice(&overflow_choice, "overflow", optarg);
            break;
        case 'L':
            log_file_set(optarg);
            break;
        case 'S':
            flags.strict = true;
            break;
        case 'l':
            set_choice(&log_choice, "log", optarg);
            break;
        case 'c':
            flags.check = true;
            break;
        case 'V':
            flags.verbose = true;
            break;
        case 'h':
            print_and_exit(usage);
        case 'v':
            print_and_exit("glaccum " GLACCUM_VERSION "\n");
        case ':':
            fail(EXIT_USAGE, "%s needs a value; see glaccum --help", word);
        default:
            fail(EXIT_USAGE, "unknown option %s; see glaccum --help", word);
        }
    }
}

int main(int argc, char **argv) {
    if (check_run_as_probe(argc, argv))
        return EXIT_SUCCESS;
    Flags flags = read_options(argc, argv);
    char **command = argv + optind;
    if (flags.check && *command)
        fail(EXIT_USAGE, "--check takes no program; see glaccum --help");
    if (flags.check && flags.strict)
        fail(EXIT_USAGE, "--strict goes with a program, and not with --check");
    if (flags.check)
        return check_run(flags.verbose);
    if (flags.verbose)
        fail(EXIT_USAGE, "--verbose goes with --check; for a program, use --log=info");
    if (!*command)
        fail(EXIT_USAGE, "no program given; see glaccum --help");
    log_file_anchor();
    if (flags.strict)
        strict_fork();
    launch(command);
}
