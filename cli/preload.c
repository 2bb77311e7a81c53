#include "preload.h"

#include "base/attributes.h"
#include "link_tree.h"
#include "program.h"
#include "report.h"

#include <elf.h>
#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

/* The build tree, the folder that `make install` was given, and the usual ones under a prefix. */
static const char *const folders[] = {
    ".",        "lib32",    LIBDIR_FROM_BINDIR,        LIBDIR32_FROM_BINDIR,    "../lib",
    "../lib64", "../lib32", "../lib/x86_64-linux-gnu", "../lib/i386-linux-gnu",
};

static bool is_x86(Program program) {
    return program.machine == EM_386 || program.machine == EM_X86_64;
}

Libraries libraries_find(void) {
    char *self = realpath("/proc/self/exe", NULL);
    if (!self)
        fail(EXIT_LAUNCHER, "cannot tell where the launcher is: %s", strerror(errno));
    Program launcher = program_inspect_file(self);
    const char *home = dirname(self);
    Libraries libraries = {.native_is_32_bit = launcher.is_32_bit};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        char *candidate = text_of("%s/%s/" SONAME, home, folders[i]);
        Program library = program_inspect_file(candidate);
        bool native = library.machine == launcher.machine;
        char **slot = native ? &libraries.native : &libraries.other;
        if (library.is_elf && !*slot && (native || (is_x86(library) && is_x86(launcher))))
            *slot = realpath(candidate, NULL);
        free(candidate);
    }
    if (!libraries.native)
        fail(EXIT_LAUNCHER, "cannot find " SONAME " in %s or %s/" LIBDIR_FROM_BINDIR, home, home);
    free(self);
    return libraries;
}

/* LD_PRELOAD has no quoting. */
static bool can_be_preloaded(const char *path) {
    return !strpbrk(path, PRELOAD_UNSAFE);
}

static char *entry_for(const Libraries *libraries, bool for_32_bit) {
    bool narrow = libraries->native_is_32_bit;
    if (libraries->other || !can_be_preloaded(libraries->native)) {
        char *entry = link_tree_entry(narrow ? libraries->other : libraries->native,
                                      narrow ? libraries->native : libraries->other);
        if (entry)
            return entry;
    }
    const char *path =
        libraries->other && for_32_bit && !narrow ? libraries->other : libraries->native;
    if (!can_be_preloaded(path))
        fail(EXIT_LAUNCHER,
             "LD_PRELOAD cannot hold the path %s, and no folder for a link to it is "
             "writable; set XDG_RUNTIME_DIR or TMPDIR",
             path);
    return text_of("%s", path);
}

static bool names_glaccum(const char *entry) {
    const char *slash = strrchr(entry, '/');
    return strncmp(slash ? slash + 1 : entry, "libglaccum.so", strlen("libglaccum.so")) == 0;
}

/* Ours comes last, as ASan must be first; any glaccum already there gives its place to this one. */
void preload_add(const Libraries *libraries, bool for_32_bit) {
    char *ours = entry_for(libraries, for_32_bit);
    const char *current = getenv("LD_PRELOAD");
    char *entries = text_of("%s", current ? current : "");
    char *list = text_of("%s", "");
    bool placed = false;
    char *rest = NULL;
    for (const char *entry = strtok_r(entries, " :", &rest); entry || !placed;
         entry = strtok_r(NULL, " :", &rest)) {
        bool is_our_place = !entry || names_glaccum(entry);
        if (is_our_place && placed)
            continue;
        placed |= is_our_place;
        char *longer = text_of("%s%s%s", list, *list ? ":" : "", is_our_place ? ours : entry);
        free(list);
        list = longer;
    }
    setenv("LD_PRELOAD", list, 1);
    free(list);
    free(entries);
    free(ours);
}
