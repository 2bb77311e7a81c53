/* What every suite includes. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include "model.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

#define SUITE(...)                                                                                 \
    int main(int argc, char **argv) {                                                              \
        platform_start(argc, argv);                                                                \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define CASE(name) cmocka_unit_test(name)

#endif
