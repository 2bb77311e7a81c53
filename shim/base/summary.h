/* Tells what the library did: in one line of the log at the end, and to `glaccum --strict`. */
#ifndef GLACCUM_BASE_SUMMARY_H
#define GLACCUM_BASE_SUMMARY_H

#include <stdbool.h>

typedef enum { TALLY_RELAXED, TALLY_EMULATED, TALLY_NATIVE, TALLY_REFUSED, TALLY_KINDS } Tally;

/* Call once the process uses GL. `strict_socket` is the value of STRICT_VARIABLE, or NULL. */
void summary_start(bool is_logged, const char *strict_socket);
void summary_count(Tally kind);

/* Does nothing unless the process runs under `glaccum --strict`. */
void summary_tell_launcher(const char *text);

#endif
