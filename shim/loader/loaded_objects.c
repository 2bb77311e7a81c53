#include "loader/loaded_objects.h"

#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <string.h>

enum { HIDDEN_VERSION = 0x8000 };

const LoadedObject *object_at(const void *address) {
    Dl_info info;
    void *object = NULL;
    return address && dladdr1(address, &info, &object, RTLD_DL_LINKMAP) ? object : NULL;
}

const LoadedObject *object_ours(void) {
    static const LoadedObject *_Atomic ours;
    if (!ours)
        ours = object_at((const void *)object_ours);
    return ours;
}

typedef struct {
    void (*inspect)(const LoadedObject *program, void *data);
    void *data;
    const LoadedObject *ours;
} Inspection;

static int inspect_once(struct dl_phdr_info *info, size_t size, void *data) {
    const Inspection *inspection = data;
    (void)info, (void)size;
    const LoadedObject *program = inspection->ours;
    while (program->l_prev)
        program = program->l_prev;
    inspection->inspect(program, inspection->data);
    return 1;
}

/* dl_iterate_phdr is called for its lock, which guards the list. */
void objects_inspect(void (*inspect)(const LoadedObject *program, void *data), void *data) {
    dl_iterate_phdr(inspect_once, &(Inspection){inspect, data, object_ours()});
}

static const ElfW(Dyn) * dynamic_entry(const LoadedObject *object, long tag, int index) {
    for (const ElfW(Dyn) *entry = object->l_ld; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == tag && index-- == 0)
            return entry;
    }
    return NULL;
}

/* The loader has added the object's base already, unless the section is read-only, as the vDSO's.
 */
const void *object_table(const LoadedObject *object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    if (!entry)
        return NULL;
    uintptr_t address = entry->d_un.d_ptr;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return (const void *)(address < object->l_addr ? address + object->l_addr : address);
}

size_t object_number(const LoadedObject *object, long tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, 0);
    return entry ? entry->d_un.d_val : 0;
}

static const char *dynamic_text(const LoadedObject *object, long tag, int index) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag, index);
    return entry ? (const char *)object_table(object, DT_STRTAB) + entry->d_un.d_val : NULL;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_named(const LoadedObject *object, const char *name) {
    if (strcmp(base_name(object->l_name), base_name(name)) == 0)
        return true;
    const char *soname = dynamic_text(object, DT_SONAME, 0);
    return soname && strcmp(soname, name) == 0;
}

const LoadedObject *object_named(const LoadedObject *program, const char *name) {
    const LoadedObject *object = program;
    while (object && !is_named(object, name))
        object = object->l_next;
    return object;
}

const char *object_dependency(const LoadedObject *object, int index) {
    return dynamic_text(object, DT_NEEDED, index);
}

bool object_needs(const LoadedObject *object, const LoadedObject *dependency) {
    const char *name = NULL;
    for (int i = 0; (name = object_dependency(object, i)); i++) {
        if (is_named(dependency, name))
            return true;
    }
    return false;
}

typedef const ElfW(Sym) * Definition;

static Definition if_named(const LoadedObject *object, uint32_t index, const char *name) {
    Definition symbol = (Definition)object_table(object, DT_SYMTAB) + index;
    const ElfW(Versym) *versions = object_table(object, DT_VERSYM);
    if (symbol->st_shndx == SHN_UNDEF || (versions && versions[index] & HIDDEN_VERSION) ||
        strcmp((const char *)object_table(object, DT_STRTAB) + symbol->st_name, name) != 0)
        return NULL;
    return symbol;
}

/* Four counts, a Bloom filter, the buckets, and each symbol's hash, odd where a bucket ends. */
static Definition find_by_gnu_hash(const LoadedObject *object, const uint32_t *head,
                                   const char *name) {
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    const uint32_t *buckets = head + 4 + head[2] * (sizeof(ElfW(Addr)) / sizeof *head);
    const uint32_t *hashes = buckets + head[0];
    for (uint32_t index = head[0] ? buckets[hash % head[0]] : 0; index; index++) {
        uint32_t listed = hashes[index - head[1]];
        Definition found = (listed | 1) == (hash | 1) ? if_named(object, index, name) : NULL;
        if (found || listed & 1)
            return found;
    }
    return NULL;
}

/* The System V ABI's table, which is all that the oldest libraries have. */
static Definition find_by_elf_hash(const LoadedObject *object, const uint32_t *head,
                                   const char *name) {
    uint32_t hash = 0;
    for (const char *letter = name; *letter; letter++) {
        hash = (hash << 4) + (unsigned char)*letter;
        hash = (hash ^ (hash >> 24 & 0xF0)) & 0x0FFFFFFF;
    }
    const uint32_t *buckets = head + 2;
    const uint32_t *chains = buckets + head[0];
    Definition found = NULL;
    for (uint32_t index = head[0] ? buckets[hash % head[0]] : 0; index && !found;
         index = chains[index])
        found = if_named(object, index, name);
    return found;
}

static void *find(const LoadedObject *object, const char *name, bool variable) {
    const uint32_t *head = object_table(object, DT_GNU_HASH);
    Definition found = head ? find_by_gnu_hash(object, head, name) : NULL;
    if (!head && (head = object_table(object, DT_HASH)))
        found = find_by_elf_hash(object, head, name);
    int type = found ? ELF32_ST_TYPE(found->st_info) : -1; /* the same in both classes */
    if (variable ? type != STT_OBJECT : type != STT_FUNC && type != STT_NOTYPE)
        return NULL;
    return (void *)(object->l_addr + found->st_value); /* NOLINT(performance-no-int-to-ptr) */
}

void *object_function(const LoadedObject *object, const char *name) {
    return find(object, name, false);
}

void *object_variable(const LoadedObject *object, const char *name) {
    return find(object, name, true);
}

static bool is_after(const LoadedObject *object, const LoadedObject *earlier) {
    while (earlier && earlier->l_next != object)
        earlier = earlier->l_next;
    return object && earlier;
}

/* The list starts with the program and the preloads, and goes on with what those depend on. */
bool object_is_from_start(const LoadedObject *program, const LoadedObject *object) {
    const LoadedObject *last = program;
    for (const LoadedObject *user = program; is_after(object, last); user = user->l_next) {
        const char *name = NULL;
        for (int i = 0; (name = object_dependency(user, i)); i++) {
            const LoadedObject *dependency = object_named(program, name);
            if (is_after(dependency, last))
                last = dependency;
        }
        if (user == last)
            return false;
    }
    return true;
}
