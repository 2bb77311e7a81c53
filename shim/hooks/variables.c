/*
 * Takes back the references that the loader has wrongly bound to a hook. Some libraries, such as
 * nvdiffrast, keep what GetProcAddress returns in a global that bears the function's name. Others
 * test a weak reference to learn whether GL is there.
 */
#include "base/attributes.h"
#include "loader/loaded_objects.h"
#include "loader/real.h"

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
enum { COPY = R_386_COPY, IN_GOT = R_386_GLOB_DAT, IN_DATA = R_386_32 };
#elif defined(__x86_64__)
enum { COPY = R_X86_64_COPY, IN_GOT = R_X86_64_GLOB_DAT, IN_DATA = R_X86_64_64 };
#else
enum { COPY = R_AARCH64_COPY, IN_GOT = R_AARCH64_GLOB_DAT, IN_DATA = R_AARCH64_ABS64 };
#endif

/* NOLINTBEGIN(performance-no-int-to-ptr): ELF's addresses are integers */
static void overwrite(LoadedObject user, uintptr_t place, const void *bytes, size_t size) {
    uintptr_t page = (uintptr_t)getpagesize();
    const Segment *segment = object_segment(user, PT_LOAD, place);
    /* The loader protects the pages whose last byte is RELRO. */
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

/*
 * The object whose variable `user` means. No table says which were opened with RTLD_GLOBAL, so a
 * stranger counts only where nothing else could have let `user` load.
 */
static LoadedObject owner_for(LoadedObject user, const ElfSymbol *reference, const char *name) {
    LoadedObject stranger = {0};
    for (LoadedObject owner = object_ours(); (owner = object_exporting(name, owner.rank)).rank;) {
        if (!object_variable(owner, name)) {
            if (ELF32_ST_TYPE(reference->st_info) != STT_OBJECT)
                return (LoadedObject){0};
        } else if (owner.rank == user.rank || object_is_from_start(owner) ||
                   object_needs(owner, user) || object_needs(user, owner)) {
            return owner;
        } else if (!stranger.rank && ELF32_ST_BIND(reference->st_info) != STB_WEAK) {
            stranger = owner;
        }
    }
    return stranger;
}

static bool is_ours_alone(const char *name) {
    Symbol symbol;
    return symbol_find_hook(name, &symbol) &&
           !object_exporting(symbol_is_supplied(symbol) ? "glClear" : name, object_ours().rank)
                .rank;
}

static void mend(LoadedObject user, Relocation relocation, const ElfSymbol *reference,
                 const char *name) {
    uintptr_t hook = (uintptr_t)object_function(object_ours(), name);
    uintptr_t place = user.base + relocation.r_offset;
    uint32_t type = (uint32_t)(relocation.r_info & ((1ULL << SYMBOL_SHIFT) - 1));
    if (!hook || (type != COPY && type != IN_GOT && type != IN_DATA))
        return;
    LoadedObject owner = owner_for(user, reference, name);
    const char *variable = object_variable(owner, name);
    size_t size = variable ? object_symbol(owner, name)->st_size : 0;
    if (type == COPY) { /* the program's copy gets its first value */
        if (variable)
            overwrite(user, place, variable, MIN(size, reference->st_size));
        return;
    }
    uintptr_t value = 0;
    memcpy(&value, (const void *)place, sizeof value);
    bool is_absent = ELF32_ST_BIND(reference->st_info) == STB_WEAK && is_ours_alone(name);
    if ((variable || is_absent) && value - hook <= size)
        overwrite(user, place, &(uintptr_t){(uintptr_t)variable + value - hook}, sizeof value);
}
/* NOLINTEND(performance-no-int-to-ptr) */

static void mend_all(LoadedObject user) {
    const Relocation *table = object_table(user, TABLE);
    const ElfSymbol *symbols = object_table(user, DT_SYMTAB);
    const char *names = object_table(user, DT_STRTAB);
    size_t count = object_number(user, TABLE_BYTES) / sizeof *table;
    for (size_t i = object_number(user, RELATIVE_COUNT); i < count; i++) {
        const ElfSymbol *symbol = &symbols[table[i].r_info >> SYMBOL_SHIFT];
        const char *name = names + symbol->st_name;
        if (symbol->st_info != ELF32_ST_INFO(STB_GLOBAL, STT_FUNC) &&
            (name[0] == 'g' || name[0] == 'e' || name[0] == 'X'))
            mend(user, table[i], symbol, name);
    }
}

static bool is_program(LoadedObject object, void *data) {
    (void)data;
    return object.rank == 1;
}

/*
 * Every library's start-up code calls this, which is meant for a profiler, after its relocation and
 * before its constructors. Nothing else lets us in at that moment, since we leave dlopen alone.
 */
EXPORTED void __gmon_start__(void) { /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */
    static bool has_seen_program;
    if (!has_seen_program)
        mend_all(object_find(is_program, NULL));
    has_seen_program = true;
    LoadedObject caller = object_at(__builtin_return_address(0));
    if (caller.rank > 1)
        mend_all(caller);
}
