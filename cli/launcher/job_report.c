#include "job_report.h"

#include "base/attributes.h"
#include "base/choices.h"
#include "report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static struct sockaddr_un address_of(const char *name) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    strncat(address.sun_path + 1, name ? name : "", sizeof address.sun_path - 2);
    return address;
}

/* The time is in the name, so that what an earlier job has left running cannot reach a later one.
 */
JobReport job_report_open(void) {
    JobReport report = {.socket = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0),
                        .outer = address_of(getenv(STRICT_VARIABLE))};
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    char *name = text_of("glaccum-%d-%jd.%ld", getpid(), (intmax_t)now.tv_sec, now.tv_nsec);
    struct sockaddr_un address = address_of(name);
    if (report.socket < 0 || bind(report.socket, (struct sockaddr *)&address, sizeof address) ||
        setsockopt(report.socket, SOL_SOCKET, SO_PASSCRED, &(int){1}, sizeof(int)))
        fail(EXIT_LAUNCHER, "--strict: cannot open a socket: %s", strerror(errno));
    setenv(STRICT_VARIABLE, name, 1);
    free(name);
    return report;
}

/* Any user can send to an abstract socket. A job that root has started may change its user. */
static bool is_from_the_job(const struct msghdr *message) {
    struct ucred sender = {.uid = (uid_t)-1};
    if (CMSG_FIRSTHDR(message))
        memcpy(&sender, CMSG_DATA(CMSG_FIRSTHDR(message)), sizeof sender);
    return sender.uid == getuid() || sender.uid == 0 || getuid() == 0;
}

static void take_in(JobReport *report, const char *text) {
    if (report->outer.sun_path[1])
        sendto(report->socket, text, strlen(text), 0, (struct sockaddr *)&report->outer,
               sizeof report->outer);
    if (!strcmp(text, STRICT_USES_GL))
        report->uses_gl = true;
    else if (!strcmp(text, STRICT_ACCUMULATES))
        report->accumulates = true;
    else if (!report->refusal[0])
        (void)snprintf(report->refusal, sizeof report->refusal, "%s", text);
}

void job_report_receive(JobReport *report) {
    for (;;) {
        char text[sizeof report->refusal] = "";
        _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(struct ucred))];
        struct msghdr message = {.msg_iov = &(struct iovec){text, sizeof text - 1},
                                 .msg_iovlen = 1,
                                 .msg_control = control,
                                 .msg_controllen = sizeof control};
        if (recvmsg(report->socket, &message, MSG_DONTWAIT) < 0)
            return;
        if (is_from_the_job(&message))
            take_in(report, text);
    }
}

/* The words are from the library's texts, in driver/refusals.c. */
static const char *cure_for(const char *refusal) {
    static const char *const cures[][2] = {
        {"bound for reading", "bind one framebuffer to GL_FRAMEBUFFER before the call"},
        {"no current context", "make a context current in that thread first"},
        {"incomplete", "bind a complete framebuffer object, or make a surface current"},
        {"no room", "draw a smaller image, or pass --backend=cpu"},
        {"emulation needs", "ask for a newer context"},
        {"functions are missing", "link the program with libGL, libOpenGL or libGLESv2"},
    };
    for (size_t i = 0; i < COUNT_OF(cures); i++) {
        if (strstr(refusal, cures[i][0]))
            return cures[i][1];
    }
    return "change that in the program, or leave the call out";
}

void job_report_judge(const JobReport *report) {
    if (report->refusal[0])
        fail(EXIT_STRICT, "--strict: %s; %s (--log=trace shows which call it was)", report->refusal,
             cure_for(report->refusal));
    if (report->accumulates)
        return;
    if (choice_parse(&mode_choice, getenv(mode_choice.variable)) == MODE_OFF)
        fail(EXIT_STRICT, "--strict: no process accumulated, as the mode is off; pass --mode=auto");
    if (report->uses_gl)
        fail(EXIT_STRICT,
             "--strict: no process accumulated, though one used GL; turn the program's "
             "effect on, and if it has two GLs, load the one that accumulates first");
    fail(EXIT_STRICT,
         "--strict: no process accumulated, or even used GL through glaccum; start the "
         "launcher inside any script or sandbox that clears LD_PRELOAD or has its own network");
}
