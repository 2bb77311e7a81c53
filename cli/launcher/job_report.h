/*
 * What the processes of a job tell `glaccum --strict`. They send it to a socket with an abstract
 * name, which needs no file and no inherited descriptor, and goes when the launcher does.
 */
#ifndef GLACCUM_CLI_JOB_REPORT_H
#define GLACCUM_CLI_JOB_REPORT_H

#include <stdbool.h>
#include <sys/un.h>

typedef struct {
    int socket;
    struct sockaddr_un outer; /* of a strict launcher further out, which must hear it all too */
    bool uses_gl, accumulates;
    char refusal[256]; /* the first, or empty */
} JobReport;

/* Opens the socket, and names it in the environment. */
JobReport job_report_open(void);

/* Takes in what has come so far, without waiting. */
void job_report_receive(JobReport *report);

/* Exits with the cause and its cure, unless the job has accumulated and no call has failed. */
void job_report_judge(const JobReport *report);

#endif
