/*
 * Lets Wine start under qemu 7, where a kernel runs no 32-bit programs. That qemu ignores
 * MAP_FIXED_NOREPLACE and maps elsewhere; Wine counts on the refusal to lay out its address space.
 */
#include <dlfcn.h>
#include <errno.h>
#include <sys/mman.h>
#include <sys/types.h>

void *mmap64(void *wanted, size_t size, int protection, int flags, int file, off64_t offset) {
    static __typeof__(&mmap64) next;
    if (!next)
        next = (__typeof__(next))dlsym(RTLD_NEXT, "mmap64");
    void *address = next(wanted, size, protection, flags, file, offset);
    if (!(flags & MAP_FIXED_NOREPLACE) || address == wanted || address == MAP_FAILED)
        return address;
    munmap(address, size);
    errno = EEXIST;
    return MAP_FAILED;
}
