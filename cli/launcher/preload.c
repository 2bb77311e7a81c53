#include "preload.h"

#include "alias.h"
#include "base/attributes.h"
#include "base/choices.h"
#include "loader/loaded_objects.h"
#include "program.h"
#include "report.h"

#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <gnu/libc-version.h>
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

/* As on Arch. Elsewhere, a $LIB of plain "lib" means a 32-bit program. */
static bool plain_lib_is_64_bit(void) {
    Dl_info libc;
    if (!dladdr(gnu_get_libc_version(), &libc))
        return false;
    return (strstr(libc.dli_fname, "/lib/libc.so") != NULL) == (sizeof(void *) == 8);
}

static bool leads_to(const char *links, const char *lib, const char *library) {
    char *link = text_of("%s/%s/" SONAME, links, lib);
    char *target = realpath(link, NULL);
    bool same = target && strcmp(target, library) == 0;
    free(target);
    free(link);
    return same;
}

/* scripts/preload_links.sh lays the folder out, when the libraries are built or installed. */
static char *find_links(const char *home, const Libraries *libraries) {
    bool narrow = libraries->native_is_32_bit;
    char *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(folders); i++) {
        char *links = text_of("%s/%s/glaccum-preload%s", home, folders[i],
                              plain_lib_is_64_bit() ? "/lib-is-64-bit" : "");
        if (leads_to(links, narrow ? "lib32" : "lib64", libraries->native) &&
            leads_to(links, narrow ? "lib64" : "lib32", libraries->other))
            found = realpath(links, NULL);
        free(links);
    }
    return found;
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
    if (libraries.other)
        libraries.links = find_links(home, &libraries);
    free(self);
    return libraries;
}

static char *entry_in(const char *folder, const char *rest) {
    char *usable = can_be_preloaded(folder) ? text_of("%s", folder) : alias_of(folder);
    if (!usable)
        fail(EXIT_LAUNCHER,
             "LD_PRELOAD cannot hold the path %s, and no folder for a link to it is "
             "writable; set XDG_RUNTIME_DIR or TMPDIR",
             folder);
    char *entry = text_of("%s/%s", usable, rest);
    free(usable);
    return entry;
}

/* Unlike LD_LIBRARY_PATH, an entry with $LIB survives wrapper scripts and affects nothing else. */
static char *entry_for(const Libraries *libraries, bool for_32_bit) {
    if (libraries->links)
        return entry_in(libraries->links, "$LIB/" SONAME);
    bool other = libraries->other && for_32_bit && !libraries->native_is_32_bit;
    char *path = text_of("%s", other ? libraries->other : libraries->native);
    char *slash = strrchr(path, '/');
    *slash = '\0';
    char *entry = entry_in(path, slash + 1);
    free(path);
    return entry;
}

static bool names_glaccum(const char *entry) {
    const char *slash = strrchr(entry, '/');
    return strncmp(slash ? slash + 1 : entry, "libglaccum.so", strlen("libglaccum.so")) == 0;
}

/*
 * An overlay such as MangoHud answers the program's lookups straight from the driver, so nothing
 * after it is ever found. A tracer wraps all of GL, glAccum included, and passes each call on.
 * What LD_PRELOAD names is loaded into the launcher too, where it can be inspected.
 */
static bool is_overlay(const char *entry) {
    LoadedObject preload = object_named(entry, 0);
    return !object_has_function(preload, "glAccum") &&
           (object_has_function(preload, "dlsym") ||
            object_has_function(preload, "glXGetProcAddress") ||
            object_has_function(preload, "eglGetProcAddress"));
}

/* Ours comes as late as it can, below any tracer. It replaces any glaccum already there. */
static void add_to(const char *variable, const char *ours) {
    const char *current = getenv(variable);
    char *entries = text_of("%s", current ? current : "");
    char *list = NULL;
    bool placed = false;
    char *rest = NULL;
    for (const char *entry = strtok_r(entries, " :", &rest); entry;
         entry = strtok_r(NULL, " :", &rest)) {
        if (!placed && (names_glaccum(entry) || is_overlay(entry))) {
            text_append(&list, ":", ours);
            placed = true;
        }
        if (!names_glaccum(entry))
            text_append(&list, ":", entry);
    }
    if (!placed)
        text_append(&list, ":", ours);
    setenv(variable, list, 1);
    free(list);
    free(entries);
}

/*
 * The library gives ASan this option too, but not where the program has default options of its own.
 * The user's options come after it, and so win.
 */
static void let_asan_come_later(void) {
    const char *current = getenv("ASAN_OPTIONS");
    if (current && strstr(current, ASAN_COMES_LATER))
        return;
    char *options = text_of("%s", ASAN_COMES_LATER);
    if (current)
        text_append(&options, ":", current);
    setenv("ASAN_OPTIONS", options, 1);
    free(options);
}

void preload_add(const Libraries *libraries, bool for_32_bit) {
    char *ours = entry_for(libraries, for_32_bit);
    add_to("LD_PRELOAD", ours);
    /* VirtualGL answers requests for visuals itself, and vglrun (3.1) puts it ahead of everything
     * but this list. A script may call vglrun at any depth, so the list is always set. */
    add_to("VGL_PRELOAD", ours);
    free(ours);
    let_asan_come_later();
}
