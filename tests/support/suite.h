/* What every suite includes. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include "model.h"

void suite_start(int argc, char **argv);
/* Prints the name, for the runner to report if the process ends here. A crash ends it at once. */
void suite_begin_test(const char *name);

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    static void name(void **state __attribute__((unused))) {                                       \
        suite_begin_test(#name);                                                                   \
        name##_body();                                                                             \
    }                                                                                              \
    static void name##_body(void)

#define SUITE(...)                                                                                 \
    int main(int argc, char **argv) {                                                              \
        suite_start(argc, argv);                                                                   \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define CASE(name) cmocka_unit_test(name)

#endif
