#include "loader/loaded_objects.h"

/* NOLINTBEGIN(performance-no-int-to-ptr): ELF's addresses are integers */
enum { HIDDEN_VERSION = 0x8000 };

typedef struct {
    bool (*test)(LoadedObject object, void *data);
    void *data;
    LoadedObject object;
} Search;

static int try_object(struct dl_phdr_info *info, size_t size, void *data) {
    Search *search = data;
    LoadedObject *object = &search->object;
    (void)size;
    *object = (LoadedObject){info->dlpi_name, object->rank + 1, info->dlpi_addr, info->dlpi_phdr,
                             .segments_end = info->dlpi_phdr + info->dlpi_phnum};
    for (const Segment *segment = object->segments; segment < object->segments_end; segment++) {
        if (segment->p_type == PT_DYNAMIC)
            object->dynamic = segment;
    }
    return search->test(*object, search->data);
}

LoadedObject object_find(bool (*test)(LoadedObject object, void *data), void *data) {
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

static bool holds(LoadedObject object, void *address) {
    return object_segment(object, PT_LOAD, (uintptr_t)address);
}

LoadedObject object_at(const void *address) {
    return object_find(holds, (void *)address);
}

LoadedObject object_ours(void) {
    return object_at((const void *)holds);
}

static const ElfW(Dyn) * dynamic_entry(LoadedObject object, long tag, int index) {
    const ElfW(Dyn) *entry =
        object.dynamic ? (void *)(object.base + object.dynamic->p_vaddr) : NULL;
    for (; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == tag && index-- == 0)
            return entry;
    }
    return NULL;
}

/* glibc adds the base to the tables' entries where their segment is writable; the vDSO's is not. */
const void *object_table(LoadedObject object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    if (!entry)
        return NULL;
    return (const void *)(entry->d_un.d_ptr + (object.dynamic->p_flags & PF_W ? 0 : object.base));
}

size_t object_number(LoadedObject object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    return entry ? entry->d_un.d_val : 0;
}

static const char *dynamic_text(LoadedObject object, long tag, int index) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, index);
    return entry ? (const char *)object_table(object, DT_STRTAB) + entry->d_un.d_val : NULL;
}

/* Not strcmp: the program may have its own, which its constructors are yet to set up. */
static bool are_equal(const char *text, const char *other) {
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
    return (soname && are_equal(soname, name)) ||
           (object.path && are_equal(base_name(object.path), base_name(name)));
}

static bool has_name(LoadedObject object, void *name) {
    return object_is_named(object, name);
}

LoadedObject object_named(const char *name) {
    return object_find(has_name, (void *)name);
}

const char *object_dependency(LoadedObject object, int index) {
    return dynamic_text(object, DT_NEEDED, index);
}

bool object_needs(LoadedObject object, LoadedObject dependency) {
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(object, i)); i++) {
        if (object_is_named(dependency, name))
            return true;
    }
    return false;
}

/* The program and the preloads come first, and then all that those depend on. */
static bool is_last_from_start(LoadedObject user, void *data) {
    int *last = data;
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(user, i)); i++) {
        int rank = object_named(name).rank;
        *last = rank > *last ? rank : *last;
    }
    return user.rank >= *last;
}

bool object_is_from_start(LoadedObject object) {
    static _Atomic int last;
    if (!last)
        last = object_find(is_last_from_start, &(int){0}).rank;
    return object.rank && object.rank <= last;
}

static const ElfSymbol *if_named(LoadedObject object, uint32_t index, const char *name) {
    const ElfSymbol *symbol = (const ElfSymbol *)object_table(object, DT_SYMTAB) + index;
    const ElfW(Versym) *versions = object_table(object, DT_VERSYM);
    if (symbol->st_shndx == SHN_UNDEF || ELF32_ST_BIND(symbol->st_info) == STB_LOCAL ||
        (versions && versions[index] & HIDDEN_VERSION) ||
        !are_equal((const char *)object_table(object, DT_STRTAB) + symbol->st_name, name))
        return NULL;
    return symbol;
}

/* Four counts, a Bloom filter, the buckets, and each symbol's hash, odd where a bucket ends. */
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

/* Assembly may leave a symbol without a type. Then its segment tells. */
static void *address_if(int wanted, LoadedObject object, const char *name) {
    const ElfSymbol *symbol = object_symbol(object, name);
    if (!symbol || symbol->st_shndx == SHN_ABS)
        return NULL;
    uintptr_t address = object.base + symbol->st_value;
    int type = ELF32_ST_TYPE(symbol->st_info); /* the same in both classes */
    const Segment *segment = type == STT_NOTYPE ? object_segment(object, PT_LOAD, address) : NULL;
    if (segment)
        type = segment->p_flags & PF_X ? STT_FUNC : STT_OBJECT;
    return type == wanted ? (void *)address : NULL;
}

void *object_function(LoadedObject object, const char *name) {
    return address_if(STT_FUNC, object, name);
}

void *object_variable(LoadedObject object, const char *name) {
    return address_if(STT_OBJECT, object, name);
}

typedef struct {
    const char *name;
    int after;
} Export;

static bool exports(LoadedObject object, void *data) {
    const Export *export = data;
    return object.rank > export->after && object_symbol(object, export->name);
}

LoadedObject object_exporting(const char *name, int after) {
    return object_find(exports, &(Export){name, after});
}
/* NOLINTEND(performance-no-int-to-ptr) */
