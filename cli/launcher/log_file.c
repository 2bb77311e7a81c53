#include "log_file.h"

#include "base/choices.h"
#include "report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void log_file_set(const char *path) {
    if (*path) {
        int file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_NOCTTY | O_NONBLOCK, 0666);
        if (file < 0)
            fail(EXIT_USAGE, "--log-file: cannot write %s: %s", path, strerror(errno));
        close(file);
    }
    setenv(LOG_FILE_VARIABLE, path, 1);
}

void log_file_anchor(void) {
    const char *path = getenv(LOG_FILE_VARIABLE);
    char *folder = path && *path && *path != '/' ? getcwd(NULL, 0) : NULL;
    if (!folder)
        return;
    char *absolute = text_of("%s/%s", folder, path);
    setenv(LOG_FILE_VARIABLE, absolute, 1);
    free(absolute);
    free(folder);
}
