/* Lets a test run out of address space. */
#ifndef TESTS_MEMORY_LIMIT_H
#define TESTS_MEMORY_LIMIT_H

#include "platform.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* Beyond what the process has now. 0 lifts the limit. */
static inline void allow_more_memory(long long bytes) {
    char line[128] = "";
    FILE *status = fopen("/proc/self/statm", "r");
    assert_non_null(fgets(line, sizeof line, status));
    fclose(status);
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur =
        bytes ? (rlim_t)(strtoll(line, NULL, 10) * getpagesize() + bytes) : limit.rlim_max;
    assert_int_equal(setrlimit(RLIMIT_AS, &limit), 0);
}

#endif
