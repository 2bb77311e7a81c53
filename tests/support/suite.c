#include "suite.h"

#include <signal.h>
#include <stdio.h>

static const int crashes[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGSYS};
static struct sigaction before_cmocka[COUNT_OF(crashes)]; /* the default, or a sanitizer's */

void suite_start(int argc, char **argv) {
    platform_start(argc, argv);
    for (int i = 0; i < COUNT_OF(crashes); i++)
        sigaction(crashes[i], NULL, &before_cmocka[i]);
}

/* cmocka would catch a crash, and go on to the next test with the driver's locks held. */
void suite_begin_test(const char *name) {
    for (int i = 0; i < COUNT_OF(crashes); i++)
        sigaction(crashes[i], &before_cmocka[i], NULL);
    printf("# running %s\n", name);
    (void)fflush(stdout);
}
