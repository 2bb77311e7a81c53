/* What blind_driver.c has seen of the library's work on a canvas. Its self-tests do not count. */
#ifndef TESTS_BLIND_DRIVER_H
#define TESTS_BLIND_DRIVER_H

enum { WIDEST_SELF_TEST = 8 };

typedef struct {
    int shader_draws, read_backs;
} BlindDriver;

#endif
