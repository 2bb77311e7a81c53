#include "alias.h"

#include "base/attributes.h"
#include "report.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LINK_NAME "libraries"

bool can_be_preloaded(const char *path) {
    return !strpbrk(path, " :$");
}

static uint64_t hash_of(const char *text) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3); /* FNV-1a */
    return hash;
}

/* Whoever could write here could choose what the program loads. */
static int open_private_folder(const char *path) {
    (void)mkdir(path, 0755);
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    struct statx status;
    if (folder >= 0 && (statx(folder, "", AT_EMPTY_PATH, STATX_BASIC_STATS, &status) ||
                        status.stx_uid != geteuid() || status.stx_mode & (S_IWGRP | S_IWOTH))) {
        close(folder);
        return -1;
    }
    return folder;
}

static bool make_link(const char *private_path, const char *target) {
    int private = open_private_folder(private_path);
    if (private < 0)
        return false;
    char present[PATH_MAX] = "";
    bool linked =
        !symlinkat(target, private, LINK_NAME) ||
        (errno == EEXIST && readlinkat(private, LINK_NAME, present, sizeof present - 1) > 0 &&
         !strcmp(present, target));
    close(private);
    return linked;
}

char *alias_of(const char *folder) {
    const char *parents[] = {getenv("XDG_RUNTIME_DIR"), getenv("TMPDIR"), "/tmp"};
    char *alias = NULL;
    for (size_t i = 0; !alias && i < COUNT_OF(parents); i++) {
        if (!parents[i] || parents[i][0] != '/' || !can_be_preloaded(parents[i]))
            continue;
        char *path = text_of("%s/glaccum-%u-%016" PRIx64, parents[i], geteuid(), hash_of(folder));
        if (make_link(path, folder))
            alias = text_of("%s/" LINK_NAME, path);
        free(path);
    }
    return alias;
}
