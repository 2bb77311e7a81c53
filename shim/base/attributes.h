/* Compiler attributes. */
#ifndef GLACCUM_BASE_ATTRIBUTES_H
#define GLACCUM_BASE_ATTRIBUTES_H

#define UNUSED __attribute__((unused))
#define EXPORTED __attribute__((visibility("default")))

/*
 * The initial-exec model reaches a variable in one instruction, and does not make the library
 * depend on the dynamic loader.
 */
#define PER_THREAD _Thread_local __attribute__((tls_model("initial-exec")))

/* For code that a sanitizer's runtime reaches, through dlsym, before it has set itself up. */
#if defined(__has_attribute) && __has_attribute(disable_sanitizer_instrumentation)
#define RUNS_EARLY __attribute__((disable_sanitizer_instrumentation, no_sanitize("address")))
#else
#define RUNS_EARLY __attribute__((no_sanitize("address", "thread", "undefined")))
#endif

/* Makes the compiler emit a function before the assembler directives that follow it. */
#if __has_attribute(no_reorder)
#define IN_ORDER __attribute__((no_reorder))
#else
#define IN_ORDER
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
