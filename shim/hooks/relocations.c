/*
 * Corrects each object's references to the names that we export, as the object starts. The loader
 * binds them all to our exported hooks, since we come first. But some are meant for another GL,
 * some for a variable that bears a function's name, as in nvdiffrast, and some are weak references
 * that test whether GL is there at all.
 */
#include "base/attributes.h"
#include "base/log.h"
#include "hooks/entry_points.h"
#include "loader/libc.h"
#include "loader/served.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#ifdef __i386__
typedef Elf32_Rel Relocation;
enum { TABLE = DT_REL, TABLE_BYTES = DT_RELSZ, RELATIVE_COUNT = DT_RELCOUNT, SYMBOL_SHIFT = 8 };
#else
typedef Elf64_Rela Relocation;
enum { TABLE = DT_RELA, TABLE_BYTES = DT_RELASZ, RELATIVE_COUNT = DT_RELACOUNT, SYMBOL_SHIFT = 32 };
#endif

#if defined(__i386__)
enum { COPY = R_386_COPY, IN_GOT = R_386_GLOB_DAT, IN_DATA = R_386_32, IN_PLT = R_386_JMP_SLOT };
#elif defined(__x86_64__)
enum { COPY = R_X86_64_COPY, IN_DATA = R_X86_64_64 };
enum { IN_GOT = R_X86_64_GLOB_DAT, IN_PLT = R_X86_64_JUMP_SLOT };
#else
enum { COPY = R_AARCH64_COPY, IN_DATA = R_AARCH64_ABS64 };
enum { IN_GOT = R_AARCH64_GLOB_DAT, IN_PLT = R_AARCH64_JUMP_SLOT };
#endif

/* NOLINTBEGIN(performance-no-int-to-ptr): ELF's addresses are integers */
static void overwrite(LoadedObject user, uintptr_t place, const void *bytes, size_t size) {
    uintptr_t page = (uintptr_t)getpagesize();
    const Segment *segment = object_segment(user, PT_LOAD, place);
    /* The loader makes a page read-only if its last byte is in the RELRO segment. */
    bool writable =
        segment->p_flags & PF_W && !object_segment(user, PT_GNU_RELRO, place | (page - 1));
    int protection = PROT_READ | (segment->p_flags & PF_X ? PROT_EXEC : 0);
    void *start = (void *)(place - place % page);
    int host_errno = errno;
    if (writable || mprotect(start, place % page + size, protection | PROT_WRITE) == 0)
        memcpy((void *)place, bytes, size);
    if (!writable)
        (void)mprotect(start, place % page + size, protection);
    errno = host_errno;
}

/* The program, this library, and the number of objects loaded, as of the first __gmon_start__. */
static LoadedObject program, ours;
static int count_at_first;

/*
 * The loader fills these weak references in if the program was started with Xlib, EGL or libglvnd.
 * That tells us whether the process has any of them, and costs the loader little.
 */
#pragma weak XOpenDisplay
#pragma weak eglGetCurrentContext
extern void __glDispatchInit(void) __attribute__((weak)); /* NOLINT(bugprone-reserved*,cert-dcl*) */

static void bind_reference(LoadedObject user, Relocation relocation, const ElfSymbol *reference,
                           const char *name) {
    uintptr_t place = user.base + relocation.r_offset;
    uint32_t type = (uint32_t)(relocation.r_info & ((1ULL << SYMBOL_SHIFT) - 1));
    Symbol symbol;
    Reference from = {BY_RELOCATION, (void *)place, NULL};
    /* If the name is not a hook's, it is that of a function of glaccum.h. */
    bool is_hook = binding_find_hook(name, &symbol);
    Definition meant = is_hook ? binding_meant(symbol, from) : definition_of(name, from);
    if (!(is_hook || meant.is_variable) ||
        (type != COPY && type != IN_GOT && type != IN_DATA && type != IN_PLT))
        return;
    if (type == COPY) { /* the program's copy of a library's variable gets its first value */
        if (meant.is_variable)
            overwrite(user, place, meant.address, MIN(meant.size, reference->st_size));
        return;
    }
    uintptr_t hook = (uintptr_t)object_address_of(ours, object_symbol(ours, name));
    uintptr_t value = 0;
    memcpy(&value, (const void *)place, sizeof value);
    /* Until its first call, a lazily bound slot points into the object's own PLT. */
    bool is_lazy = type == IN_PLT && object_holds(user, (void *)value) &&
                   value != user.base + reference->st_value && definition_is_ours(name, NULL);
    /* A reference to a variable may point past its start, as at an element of an array. */
    uintptr_t offset = is_lazy ? 0 : value - hook;
    if (offset > (meant.is_variable ? meant.size : 0))
        return; /* the loader has found another definition ahead of ours */
    uintptr_t answer = (uintptr_t)entry_point_or_meant(symbol, meant, is_lazy);
    bool is_absent = ELF32_ST_BIND(reference->st_info) == STB_WEAK && type != IN_PLT;
    if (answer != hook && (answer || is_absent))
        overwrite(user, place, &(uintptr_t){answer + offset}, sizeof answer);
}
/* NOLINTEND(performance-no-int-to-ptr) */

/*
 * Corrects the references in one table of relocations. Unless `all` is set, it skips those that are
 * typed as functions and are not weak, which saves reading their names.
 */
static void bind_table(LoadedObject user, long tag, bool all) {
    const Relocation *table = object_table(user, tag);
    const ElfSymbol *symbols = object_table(user, DT_SYMTAB);
    const char *names = object_table(user, DT_STRTAB);
    size_t count = object_number(user, tag == TABLE ? TABLE_BYTES : DT_PLTRELSZ) / sizeof *table;
    for (size_t i = tag == TABLE ? object_number(user, RELATIVE_COUNT) : 0; i < count; i++) {
        const ElfSymbol *reference = &symbols[table[i].r_info >> SYMBOL_SHIFT];
        const char *name = names + reference->st_name;
        if ((all || reference->st_info != ELF32_ST_INFO(STB_GLOBAL, STT_FUNC)) &&
            binding_may_export(name) && object_symbol(ours, name))
            bind_reference(user, table[i], reference, name);
    }
}

static bool survey(LoadedObject object, UNUSED void *data) {
    program = object.rank == 1 ? object : program;
    ours = object_holds(object, &ours) ? object : ours;
    count_at_first = object.rank;
    return false;
}

/*
 * This function is meant for a profiler. Every library's start-up code calls it, after the library
 * is relocated and before its constructors run. Nothing else gives us control at that moment, since
 * we do not wrap dlopen.
 *
 * The program's variables must be right before any library's constructor runs, so the first call
 * corrects those. The program's PLT slots wait until this library starts, which is after the other
 * libraries, because the resolver of an indirect function may need its library's constructors.
 */
EXPORTED void __gmon_start__(void) { /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */
    bool has_gl_or_x = XOpenDisplay || eglGetCurrentContext || __glDispatchInit;
    if (!count_at_first) {
        /* Check stderr before any constructor can have opened a file in its place. */
        log_check_stderr();
        libc_hold_objects(survey, NULL);
        bind_table(program, TABLE, has_gl_or_x);
    }
    LoadedObject caller = libc_hold_objects(object_holds, __builtin_return_address(0));
    bool all = has_gl_or_x || caller.rank > count_at_first;
    bool is_ours = caller.segments == ours.segments;
    if (caller.rank > 1 && !is_ours)
        bind_table(caller, TABLE, all);
    if (caller.rank > 1 && all)
        bind_table(is_ours ? program : caller, DT_JMPREL, true);
    /* We may first use a served library from a destructor, when it is too late to pin it. */
    if (caller.rank > count_at_first &&
        libc_hold_objects(served_library_holds, __builtin_return_address(0)).rank)
        libc_pin(caller.path);
}
