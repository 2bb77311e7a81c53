/*
 * Gives libraries their variables back. Old engines keep what GetProcAddress returns in a global
 * that bears the function's name, and the loader binds every use of that to our hook.
 */
#include "base/attributes.h"
#include "loader/loader.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __i386__
typedef Elf32_Rel Relocation;
enum { TABLE = DT_REL, TABLE_BYTES = DT_RELSZ, RELATIVE_COUNT = DT_RELCOUNT, SYMBOL_SHIFT = 8 };
#else
typedef Elf64_Rela Relocation;
enum { TABLE = DT_RELA, TABLE_BYTES = DT_RELASZ, RELATIVE_COUNT = DT_RELACOUNT, SYMBOL_SHIFT = 32 };
#endif

/* NOLINTBEGIN(performance-no-int-to-ptr): ELF's addresses are integers */
typedef struct {
    uintptr_t address;
    const LoadedObject *object;
    int protection; /* of the page */
} Place;

static int find_place(struct dl_phdr_info *info, size_t size, void *data) {
    Place *place = data;
    uintptr_t offset = place->address - info->dlpi_addr;
    uintptr_t page_end = offset | ((uintptr_t)getpagesize() - 1);
    const void *dynamic = NULL;
    bool relro = false;
    (void)size;
    for (const ElfW(Phdr) *part = info->dlpi_phdr; part < info->dlpi_phdr + info->dlpi_phnum;
         part++) {
        bool holds = offset - part->p_vaddr < part->p_memsz;
        if (part->p_type == PT_LOAD && holds)
            place->protection = PROT_READ | (part->p_flags & PF_W ? PROT_WRITE : 0) |
                                (part->p_flags & PF_X ? PROT_EXEC : 0);
        relro |= part->p_type == PT_GNU_RELRO && page_end - part->p_vaddr < part->p_memsz;
        if (part->p_type == PT_DYNAMIC)
            dynamic = (const void *)(info->dlpi_addr + part->p_vaddr);
    }
    if (!place->protection)
        return 0;
    place->protection = relro ? PROT_READ : place->protection;
    for (place->object = object_ours(); place->object && place->object->l_ld != dynamic;)
        place->object = place->object->l_next;
    return 1;
}

/* Its object is NULL for the program and earlier preloads. This is far quicker than dladdr. */
static Place place_of(const void *address) {
    Place place = {.address = (uintptr_t)address};
    dl_iterate_phdr(find_place, &place);
    return place;
}

static void overwrite(void *slot, const void *value) {
    int protection = place_of(slot).protection;
    size_t lead = (uintptr_t)slot % (size_t)getpagesize();
    if (mprotect((char *)slot - lead, lead + sizeof value, protection | PROT_WRITE) != 0)
        return;
    memcpy(slot, &value, sizeof value);
    (void)mprotect((char *)slot - lead, lead + sizeof value, protection);
}

/* Where the loader would have looked without us: the global scope, then what came with `user`. */
static void *variable_for(const LoadedObject *user, const char *name, bool wants_variable) {
    void *global = loader_lookup(RTLD_NEXT, name);
    dlerror();
    if (loader_is_variable(global, name))
        return global;
    for (const LoadedObject *owner = object_ours(); wants_variable && owner;
         owner = owner->l_next) {
        void *variable = object_variable(owner, name);
        if (variable && (owner == user || object_needs(owner, user) || object_needs(user, owner)))
            return variable;
    }
    return NULL;
}

static void repoint(const LoadedObject *user) {
    const Relocation *table = object_table(user, TABLE);
    const ElfW(Sym) *symbols = object_table(user, DT_SYMTAB);
    const char *names = object_table(user, DT_STRTAB);
    size_t count = object_number(user, TABLE_BYTES) / sizeof *table;
    for (size_t i = object_number(user, RELATIVE_COUNT); i < count; i++) {
        const ElfW(Sym) *symbol = &symbols[table[i].r_info >> SYMBOL_SHIFT];
        int type = ELF32_ST_TYPE(symbol->st_info);
        const char *name = names + symbol->st_name;
        bool suspect = type != STT_FUNC && (name[0] == 'g' || name[0] == 'e' || name[0] == 'X');
        void *hook = suspect ? object_function(object_ours(), name) : NULL;
        void *variable = hook ? variable_for(user, name, type == STT_OBJECT) : NULL;
        void *slot = (void *)(user->l_addr + table[i].r_offset);
        if (variable && memcmp(slot, &hook, sizeof hook) == 0)
            overwrite(slot, variable);
        else if (variable && !user->l_prev && table[i].r_offset == symbol->st_value)
            memcpy(slot, variable, symbol->st_size); /* the program's copy gets its first value */
    }
}
/* NOLINTEND(performance-no-int-to-ptr) */

/*
 * Every library's start-up code calls this, which is meant for a profiler, after its relocation and
 * before its constructors. Nothing else lets us in at that moment, since we leave dlopen alone.
 */
EXPORTED void __gmon_start__(void) { /* NOLINT(bugprone-reserved-identifier,cert-dcl*) */
    static bool has_seen_program;
    int host_errno = errno;
    const LoadedObject *program = object_ours();
    while (program->l_prev)
        program = program->l_prev;
    if (!has_seen_program)
        repoint(program);
    has_seen_program = true;
    const LoadedObject *library = place_of(__builtin_return_address(0)).object;
    if (library && library != object_ours())
        repoint(library);
    errno = host_errno;
}
