#include "program.h"

#include "report.h"

#include <elf.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

/* An entry starts with its type in both ELF classes. */
static bool has_interpreter(int file, off_t table, int entries, int entry_size) {
    for (int i = 0; i < entries; i++) {
        Elf32_Word type = PT_NULL;
        if (pread(file, &type, sizeof type, table + (off_t)i * entry_size) > 0 && type == PT_INTERP)
            return true;
    }
    return false;
}

static void read_header(int file, Program *program) {
    union {
        Elf32_Ehdr narrow;
        Elf64_Ehdr wide;
    } header;
    if (read(file, &header, sizeof header) != sizeof header ||
        memcmp(header.wide.e_ident, ELFMAG, SELFMAG) != 0)
        return;
    program->is_elf = true;
    program->machine = header.wide.e_machine;
    program->is_32_bit = header.wide.e_ident[EI_CLASS] == ELFCLASS32;
    program->is_static = program->is_32_bit
                             ? !has_interpreter(file, (off_t)header.narrow.e_phoff,
                                                header.narrow.e_phnum, header.narrow.e_phentsize)
                             : !has_interpreter(file, (off_t)header.wide.e_phoff,
                                                header.wide.e_phnum, header.wide.e_phentsize);
}

/* Not stat: since glibc 2.33 that is a new function, which older systems lack. */
static bool is_file(const char *path, struct statx *status) {
    return !statx(AT_FDCWD, path, 0, STATX_BASIC_STATS, status) && S_ISREG(status->stx_mode);
}

Program program_inspect_file(const char *path) {
    Program program = {0};
    struct statx status;
    if (!is_file(path, &status))
        return program;
    program.exists = true;
    /* The loader turns strict only where the program really gains something. */
    program.is_privileged = (status.stx_mode & S_ISUID && status.stx_uid != getuid()) ||
                            (status.stx_mode & S_ISGID && status.stx_gid != getgid()) ||
                            (getuid() && getxattr(path, "security.capability", NULL, 0) > 0);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        read_header(file, &program);
        close(file);
    }
    if (strstr(path, "/ld-linux")) /* the loader has no interpreter either */
        program.is_static = false;
    return program;
}

static Program found_at(const char *path) {
    Program program = program_inspect_file(path);
    program.path = text_of("%s", path);
    return program;
}

Program program_inspect(const char *name) {
    if (strchr(name, '/'))
        return found_at(name);
    const char *search = getenv("PATH");
    for (const char *folder = search ? search : "/bin:/usr/bin";; folder++) {
        int length = (int)strcspn(folder, ":");
        char *path = text_of("%.*s%s%s", length, folder, length ? "/" : "", name);
        struct statx status;
        bool found = !access(path, X_OK) && is_file(path, &status);
        Program program = found ? found_at(path) : (Program){0};
        free(path);
        folder += length;
        if (found || !*folder)
            return program;
    }
}
