#include "strict.h"

#include "job_report.h"
#include "report.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

/* Has the signal, which is blocked, do to this process what it does by default. */
static void suffer(int number) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    sigprocmask(SIG_BLOCK, &only, NULL);
}

/* A terminal signals the whole process group, but tells only the session's leader of a hang-up. */
static bool has_reached_the_program(const struct signalfd_siginfo *info) {
    if (info->ssi_code != SI_KERNEL)
        return false;
    if (info->ssi_signo == SIGHUP || info->ssi_signo == SIGCONT)
        return getsid(0) != getpid();
    return info->ssi_signo != SIGALRM; /* a timer that was set before we started is not inherited */
}

static void pass_on(int signals, pid_t program) {
    struct signalfd_siginfo info;
    while (read(signals, &info, sizeof info) == sizeof info) {
        int number = (int)info.ssi_signo;
        if (number != SIGCHLD && !has_reached_the_program(&info))
            kill(program, number);
    }
}

/*
 * Whether the program has ended. A terminal's shell waits for us to stop and not for the program,
 * so there we stop when the program does. Elsewhere nobody would know to continue us.
 */
static bool has_ended(pid_t program, int *status) {
    if (!waitpid(program, status, WNOHANG | WUNTRACED))
        return false;
    if (!WIFSTOPPED(*status))
        return true;
    if (close(open("/dev/tty", O_RDONLY | O_NONBLOCK)) == 0)
        suffer(WSTOPSIG(*status));
    return false;
}

static _Noreturn void supervise(pid_t program, int signals, JobReport *report) {
    int status = 0;
    while (!has_ended(program, &status)) {
        struct pollfd sources[] = {{signals, POLLIN, 0}, {report->socket, POLLIN, 0}};
        poll(sources, 2, -1);
        pass_on(signals, program);
        job_report_receive(report);
    }
    job_report_receive(report);
    if (WIFSIGNALED(status)) {
        /* Our core file would replace the program's. */
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        suffer(WTERMSIG(status));
        /* The first process of a container cannot die by its own signal. */
        exit(128 + WTERMSIG(status));
    }
    if (WEXITSTATUS(status) == EXIT_SUCCESS)
        job_report_judge(report);
    exit(WEXITSTATUS(status));
}

void strict_fork(void) {
    JobReport report = job_report_open();
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    sighandler_t on_child = signal(SIGCHLD, SIG_DFL); /* if ignored, it would lose us the status */
    int signals = signalfd(-1, &all, SFD_CLOEXEC | SFD_NONBLOCK);
    pid_t launcher = getpid();
    pid_t program = signals < 0 ? -1 : fork();
    if (program < 0)
        fail(EXIT_LAUNCHER, "--strict: cannot start the program: %s", strerror(errno));
    if (program)
        supervise(program, signals, &report);
    /* SIGKILL cannot be passed on, so the kernel is to send it when we die. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != launcher)
        _exit(EXIT_LAUNCHER);
    (void)signal(SIGCHLD, on_child);
    sigprocmask(SIG_SETMASK, &before, NULL);
}
