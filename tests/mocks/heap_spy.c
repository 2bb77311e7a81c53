/* A preload that counts the heap blocks which libglaccum, and nothing else, takes and frees. */
#include <link.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* glibc's names for its own allocator. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

long heap_spy_taken, heap_spy_live;
static uintptr_t code_start, code_end;

static int find_library(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size;
    (void)data;
    for (int i = 0; strstr(object->dlpi_name, "libglaccum") && i < object->dlpi_phnum; i++) {
        if (object->dlpi_phdr[i].p_type == PT_LOAD && object->dlpi_phdr[i].p_flags & PF_X) {
            code_start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
            code_end = code_start + object->dlpi_phdr[i].p_memsz;
        }
    }
    return 0;
}

__attribute__((constructor)) static void start(void) {
    dl_iterate_phdr(find_library, NULL);
}

/* A short list is enough, and only the main thread calls the library. */
static void *blocks[4096];
static _Thread_local bool in_main_thread;

static void *taken(const void *caller, void *block) {
    if ((uintptr_t)caller >= code_start && (uintptr_t)caller < code_end) {
        in_main_thread = true;
        heap_spy_taken++;
        blocks[heap_spy_live++] = block;
    }
    return block;
}

static void given_back(const void *block) {
    for (long i = 0; in_main_thread && i < heap_spy_live; i++) {
        if (blocks[i] == block)
            blocks[i] = blocks[--heap_spy_live];
    }
}

void *malloc(size_t size) {
    return taken(__builtin_return_address(0), __libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
    return taken(__builtin_return_address(0), __libc_calloc(count, size));
}

void *realloc(void *block, size_t size) {
    given_back(block);
    return taken(__builtin_return_address(0), __libc_realloc(block, size));
}

void free(void *block) {
    given_back(block);
    __libc_free(block);
}
