/* job STEP...: one process of a CI job, which does what its arguments say, in their order. */
#include "egl_pbuffer.h"

#include <GL/gl.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

static void count_descriptors(void) {
    DIR *folder = opendir("/proc/self/fd");
    int count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    printf("%d descriptors\n", count);
}

/* The file gets the lowest free descriptor. Our warning is for the call with no context. */
static void write_image(void) {
    int image = open("image", O_WRONLY | O_CREAT | O_TRUNC, 0666);
    glAccum(GL_RETURN, 1);
    dprintf(image, "pixels in %d\n", image);
}

static void report_signals(void) {
    sigset_t pending, blocked;
    sigpending(&pending);
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    printf("SIGPIPE pending %d, blocked %d\n", sigismember(&pending, SIGPIPE),
           sigismember(&blocked, SIGPIPE));
}

static void block_sigpipe(void) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, SIGPIPE);
    sigprocmask(SIG_BLOCK, &only, NULL);
}

static void take_step(const char *step) {
    if (!strcmp(step, "enter"))
        enter_egl_pbuffer();
    else if (!strcmp(step, "accumulate"))
        glAccum(GL_ADD, 0.5F);
    else if (!strcmp(step, "clear"))
        glClear(GL_ACCUM_BUFFER_BIT);
    else if (!strcmp(step, "bad-operation"))
        glAccum(GL_NONE, 1);
    else if (!strcmp(step, "no-read-buffer"))
        glReadBuffer(GL_NONE), glAccum(GL_LOAD, 1);
    else if (!strcmp(step, "close-all"))
        closefrom(0);
    else if (!strcmp(step, "leave-folder"))
        (void)!chdir("/");
    else if (!strcmp(step, "_exit"))
        _exit(0);
    else if (!strcmp(step, "descriptors"))
        count_descriptors();
    else if (!strcmp(step, "image"))
        write_image();
    else if (!strcmp(step, "signals"))
        report_signals();
    else if (!strcmp(step, "block"))
        block_sigpipe();
    else if (!strcmp(step, "raise"))
        (void)raise(SIGPIPE);
    else if (!strcmp(step, "secure"))
        printf("secure %lu\n", getauxval(AT_SECURE));
    else if (!strcmp(step, "errno"))
        printf("errno %d\n", errno);
    else
        abort();
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        take_step(argv[i]);
    return 0;
}
