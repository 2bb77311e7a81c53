/*
 * Lets a program that is built with ASan start. ASan's runtime refuses to run if it is loaded after
 * a preload, unless it gets this option. That is safe, as we replace no function that ASan does.
 */
#include "base/attributes.h"
#include "base/choices.h"

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl*) */
EXPORTED RUNS_EARLY const char *__asan_default_options(void) {
    return ASAN_COMES_LATER;
}
