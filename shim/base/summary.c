#include "base/summary.h"

#include "base/log.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/*
 * The process that is to log the counts, or 0. A forked child inherits the counts, but they are not
 * its own.
 */
static _Atomic pid_t owner;
static atomic_ulong counts[TALLY_KINDS];
static struct sockaddr_un launcher = {.sun_family = AF_UNIX};

void summary_start(bool is_logged, const char *strict_socket) {
    owner = is_logged ? getpid() : 0;
    strncat(launcher.sun_path + 1, strict_socket ? strict_socket : "",
            sizeof launcher.sun_path - 2);
    summary_tell_launcher(STRICT_USES_GL);
}

/*
 * Each message is sent at once and through a new socket, since the program may close our
 * descriptors, or end by _exit.
 */
void summary_tell_launcher(const char *text) {
    int out = launcher.sun_path[1] ? socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0) : -1;
    if (out < 0)
        return;
    TEMP_FAILURE_RETRY(sendto(out, text, strlen(text), 0, (void *)&launcher, sizeof launcher));
    close(out);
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
