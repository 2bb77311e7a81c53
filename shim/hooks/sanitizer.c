/* Lets a program that is built with ASan start. We replace none of the functions that ASan does. */
#include "base/attributes.h"
#include "base/choices.h"

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl*) */
EXPORTED RUNS_EARLY const char *__asan_default_options(void) {
    return ASAN_COMES_LATER;
}
