#include "link_tree.h"

#include "base/attributes.h"
#include "report.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <gnu/libc-version.h>
#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* $LIB is plain "lib" for 64-bit programs on Arch, and for 32-bit ones on Fedora. */
static bool plain_lib_is_64_bit(void) {
    Dl_info libc;
    if (!dladdr(gnu_get_libc_version(), &libc))
        return false;
    return (strstr(libc.dli_fname, "/lib/libc.so") != NULL) == (sizeof(void *) == 8);
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    for (text = text ? text : "-"; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3); /* FNV-1a */
    return hash;
}

/* Whoever could write here could choose what the program loads. */
static int open_private_folder(const char *path) {
    (void)mkdir(path, 0755);
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    struct stat status;
    if (folder >= 0 && (fstat(folder, &status) || status.st_uid != geteuid() ||
                        status.st_mode & (S_IWGRP | S_IWOTH))) {
        close(folder);
        return -1;
    }
    return folder;
}

static bool add_link(int root, const char *folder, const char *library) {
    (void)mkdirat(root, folder, 0755);
    if (!library)
        return true;
    char *link = text_of("%s/" SONAME, folder);
    char target[PATH_MAX] = "";
    bool linked = !symlinkat(library, root, link) ||
                  (errno == EEXIST && readlinkat(root, link, target, sizeof target - 1) > 0 &&
                   !strcmp(target, library));
    free(link);
    return linked;
}

static bool build_tree(const char *path, const char *library_64, const char *library_32) {
    int root = open_private_folder(path);
    if (root < 0)
        return false;
    bool built =
        add_link(root, "lib", plain_lib_is_64_bit() ? library_64 : library_32) &&
        add_link(root, "lib64", library_64) && add_link(root, "lib/x86_64-linux-gnu", library_64) &&
        add_link(root, "lib/aarch64-linux-gnu", library_64) &&
        add_link(root, "lib32", library_32) && add_link(root, "lib/i386-linux-gnu", library_32);
    close(root);
    return built;
}

char *link_tree_entry(const char *library_64, const char *library_32) {
    uint64_t hash = hash_text(hash_text(UINT64_C(0xCBF29CE484222325), library_64), library_32);
    const char *parents[] = {getenv("XDG_RUNTIME_DIR"), getenv("TMPDIR"), "/tmp"};
    char *entry = NULL;
    for (size_t i = 0; !entry && i < COUNT_OF(parents); i++) {
        if (!parents[i] || parents[i][0] != '/' || strpbrk(parents[i], PRELOAD_UNSAFE))
            continue;
        char *path = text_of("%s/glaccum-%u-%016" PRIx64, parents[i], geteuid(), hash);
        if (build_tree(path, library_64, library_32))
            entry = text_of("%s/$LIB/" SONAME, path);
        free(path);
    }
    return entry;
}
