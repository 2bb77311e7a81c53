#include "launch.h"

#include "preload.h"
#include "program.h"
#include "report.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void prepare_preload(const char *name, Program program) {
    Libraries libraries = libraries_find();
    if (program.is_static)
        warn_user("%s is statically linked, so preloading cannot reach it", name);
    else if (program.is_privileged)
        warn_user("%s is setuid, setgid or has capabilities, so preloading cannot reach it", name);

    if (program.is_32_bit && !libraries.native_is_32_bit && !libraries.other) {
        warn_user("%s is a 32-bit program and the 32-bit library is missing (make lib32); "
                  "starting it without",
                  name);
        return;
    }
    preload_add(&libraries, program.is_32_bit);
}

void launch(char **command) {
    Program program = program_inspect(*command);
    prepare_preload(*command, program);
    /* execvp would hand a binary that the kernel refuses to the shell, as a script. */
    if (program.is_elf)
        execv(program.path, command);
    else
        execvp(*command, command);
    if (errno == ENOEXEC && program.is_32_bit)
        fail(EXIT_CANNOT_RUN, "%s: this system does not run 32-bit programs of this kind",
             *command);
    if (errno == ENOENT && program.exists)
        fail(EXIT_NOT_FOUND, "%s: its interpreter or dynamic loader is missing", *command);
    if (errno == ENOENT)
        fail(EXIT_NOT_FOUND, "%s: program not found", *command);
    fail(EXIT_CANNOT_RUN, "%s: %s", *command, strerror(errno));
}
