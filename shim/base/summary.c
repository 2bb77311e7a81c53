#include "base/summary.h"

#include "base/log.h"

#include <unistd.h>

static _Atomic pid_t owner; /* a forked child inherits the counts, but they are not its own */
static atomic_ulong counts[TALLY_KINDS];

void summary_start(void) {
    owner = getpid();
}

void summary_count(Tally kind) {
    if (atomic_load_explicit(&owner, memory_order_relaxed))
        counts[kind]++;
}

__attribute__((destructor)) static void log_summary(void) {
    if (!owner || owner != getpid())
        return;
    log_at(LOG_INFO,
           "summary: %lu requests relaxed, %lu operations emulated, %lu refused or ignored, %lu "
           "left to the driver's own buffer",
           (unsigned long)counts[TALLY_RELAXED], (unsigned long)counts[TALLY_EMULATED],
           (unsigned long)counts[TALLY_REFUSED], (unsigned long)counts[TALLY_NATIVE]);
}
