#include "loader/loaded_objects.h"

/* NOLINTBEGIN(performance-no-int-to-ptr): ELF's addresses are integers */
enum { HIDDEN_VERSION = 0x8000 };

typedef struct {
    ObjectTest test;
    void *data;
    LoadedObject object;
} Search;

static int try_object(struct dl_phdr_info *info, size_t size, void *data) {
    Search *search = data;
    LoadedObject *object = &search->object;
    (void)size;
    *object = (LoadedObject){info->dlpi_name, object->rank + 1, info->dlpi_addr, info->dlpi_phdr,
                             info->dlpi_phdr + info->dlpi_phnum};
    return search->test(*object, search->data);
}

LoadedObject object_find(ObjectTest test, void *data) {
    Search search = {test, .data = data};
    return dl_iterate_phdr(try_object, &search) ? search.object : (LoadedObject){0};
}

const Segment *object_segment(LoadedObject object, unsigned type, uintptr_t address) {
    for (const Segment *segment = object.segments; segment != object.segments_end; segment++) {
        if (segment->p_type == type && address - object.base - segment->p_vaddr < segment->p_memsz)
            return segment;
    }
    return NULL;
}

/*
 * Most objects are mapped above the address. In a 64-bit process, comparing it with the base rules
 * those out without reading their program headers.
 */
bool object_holds(LoadedObject object, void *address) {
    return (sizeof address == 4 || (intptr_t)((uintptr_t)address - object.base) >= 0) &&
           object_segment(object, PT_LOAD, (uintptr_t)address);
}

LoadedObject object_at(const void *address) {
    return object_find(object_holds, (void *)address);
}

LoadedObject object_ours(void) {
    return object_at((const void *)object_holds);
}

static const Segment *dynamic_segment(LoadedObject object) {
    const Segment *segment = object.segments;
    while (segment != object.segments_end && segment->p_type != PT_DYNAMIC)
        segment++;
    return segment != object.segments_end ? segment : NULL;
}

static const ElfW(Dyn) * dynamic_entry(LoadedObject object, long tag, int index) {
    const Segment *dynamic = dynamic_segment(object);
    const ElfW(Dyn) *entry = dynamic ? (void *)(object.base + dynamic->p_vaddr) : NULL;
    for (; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == tag && index-- == 0)
            return entry;
    }
    return NULL;
}

/*
 * glibc adds the object's base to the addresses in the dynamic section, but only if that section is
 * writable. The vDSO's is not, so there we add the base ourselves.
 */
const void *object_table(LoadedObject object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    if (!entry)
        return NULL;
    bool is_relocated = dynamic_segment(object)->p_flags & PF_W;
    return (const void *)(entry->d_un.d_ptr + (is_relocated ? 0 : object.base));
}

size_t object_number(LoadedObject object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    return entry ? entry->d_un.d_val : 0;
}

static const char *dynamic_text(LoadedObject object, long tag, int index) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, index);
    return entry ? (const char *)object_table(object, DT_STRTAB) + entry->d_un.d_val : NULL;
}

bool texts_are_equal(const char *text, const char *other) {
    for (; *text && *text == *other; text++)
        other++;
    return *text == *other;
}

static const char *base_name(const char *path) {
    for (const char *letter = path; *letter; letter++)
        path = *letter == '/' ? letter + 1 : path;
    return path;
}

bool object_is_named(LoadedObject object, const char *name) {
    const char *soname = dynamic_text(object, DT_SONAME, 0);
    return (soname && texts_are_equal(soname, name)) ||
           (object.path && texts_are_equal(base_name(object.path), base_name(name)));
}

const char *object_dependency(LoadedObject object, int index) {
    return dynamic_text(object, DT_NEEDED, index);
}

bool object_needs(LoadedObject object, LoadedObject dependency) {
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(object, i)); i++) {
        /* Of several objects with one name, the loader takes the first. */
        if (object_is_named(dependency, name) && object_named(name, 0).rank == dependency.rank)
            return true;
    }
    return false;
}

static const ElfSymbol *if_named(LoadedObject object, uint32_t index, const char *name) {
    const ElfSymbol *symbol = (const ElfSymbol *)object_table(object, DT_SYMTAB) + index;
    const ElfW(Versym) *versions = object_table(object, DT_VERSYM);
    if (symbol->st_shndx == SHN_UNDEF || ELF32_ST_BIND(symbol->st_info) == STB_LOCAL ||
        (versions && versions[index] & HIDDEN_VERSION) ||
        !texts_are_equal((const char *)object_table(object, DT_STRTAB) + symbol->st_name, name))
        return NULL;
    return symbol;
}

/*
 * A GNU hash table holds four counts, a Bloom filter, the buckets, and then the hash of each
 * symbol. The lowest bit of a hash is set for the last symbol of a bucket.
 */
static const ElfSymbol *find_by_gnu_hash(LoadedObject object, const uint32_t *head,
                                         const char *name) {
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    const uint32_t *buckets = head + 4 + head[2] * (sizeof(ElfW(Addr)) / sizeof *head);
    const uint32_t *hashes = buckets + head[0];
    for (uint32_t index = head[0] ? buckets[hash % head[0]] : 0; index; index++) {
        uint32_t listed = hashes[index - head[1]];
        const ElfSymbol *found = (listed | 1) == (hash | 1) ? if_named(object, index, name) : NULL;
        if (found || listed & 1)
            return found;
    }
    return NULL;
}

/* The System V ABI's table, which is all that the oldest libraries have. */
static const ElfSymbol *find_by_elf_hash(LoadedObject object, const uint32_t *head,
                                         const char *name) {
    uint32_t hash = 0;
    for (const char *letter = name; *letter; letter++) {
        hash = (hash << 4) + (unsigned char)*letter;
        hash = (hash ^ (hash >> 24 & 0xF0)) & 0x0FFFFFFF;
    }
    const uint32_t *buckets = head + 2;
    const uint32_t *chains = buckets + head[0];
    const ElfSymbol *found = NULL;
    for (uint32_t index = head[0] ? buckets[hash % head[0]] : 0; index && !found;
         index = chains[index])
        found = if_named(object, index, name);
    return found;
}

const ElfSymbol *object_symbol(LoadedObject object, const char *name) {
    const uint32_t *head = object_table(object, DT_GNU_HASH);
    if (head)
        return find_by_gnu_hash(object, head, name);
    head = object_table(object, DT_HASH);
    return head ? find_by_elf_hash(object, head, name) : NULL;
}

/* Assembly code may leave a symbol untyped. It is then a function if its segment is executable. */
bool object_has_function(LoadedObject object, const char *name) {
    const ElfSymbol *symbol = object_symbol(object, name);
    int type = symbol ? ELF32_ST_TYPE(symbol->st_info) : STT_OBJECT; /* same for 64-bit ELF */
    const Segment *segment =
        type == STT_NOTYPE ? object_segment(object, PT_LOAD, object.base + symbol->st_value) : NULL;
    return type == STT_FUNC || type == STT_GNU_IFUNC || (segment && segment->p_flags & PF_X);
}

/*
 * The symbol of an indirect function is a resolver, which returns the real address. On aarch64 the
 * resolver takes the CPU's capabilities, and 0 tells it to assume no extension.
 */
void *object_address_of(LoadedObject object, const ElfSymbol *symbol) {
    void *address = (void *)(object.base + symbol->st_value);
    bool is_indirect = ELF32_ST_TYPE(symbol->st_info) == STT_GNU_IFUNC;
    return is_indirect ? ((void *(*)(unsigned long))address)(0) : address;
}

/* Only one of `name`, `symbol` and `dependency` is set. */
typedef struct {
    int after;
    const char *name, *symbol;
    LoadedObject dependency;
} Wanted;

static bool is_wanted(LoadedObject object, void *data) {
    const Wanted *wanted = data;
    return object.rank > wanted->after &&
           (wanted->name     ? object_is_named(object, wanted->name)
            : wanted->symbol ? !!object_symbol(object, wanted->symbol)
                             : object_needs(object, wanted->dependency));
}

LoadedObject object_named(const char *name, int after) {
    return object_find(is_wanted, &(Wanted){after, .name = name});
}

LoadedObject object_exporting(const char *name, int after) {
    return object_find(is_wanted, &(Wanted){after, .symbol = name});
}

LoadedObject object_needing(LoadedObject dependency, int after) {
    return object_find(is_wanted, &(Wanted){after, .dependency = dependency});
}
/* NOLINTEND(performance-no-int-to-ptr) */
