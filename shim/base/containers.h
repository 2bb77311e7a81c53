/* uthash and utlist, set up so that running out of memory does not exit. */
#ifndef GLACCUM_BASE_CONTAINERS_H
#define GLACCUM_BASE_CONTAINERS_H

#define HASH_NONFATAL_OOM 1
/* Every key is a 32-bit GL name, and those are mostly consecutive. */
#define HASH_FUNCTION(key, length, hash) ((hash) = *(const unsigned *)(key))

#include <uthash.h>
#include <utlist.h>

/* Whether the HASH_ADD just made found memory. */
#define HASH_ADDED(item) ((item)->hh.tbl != NULL)

#endif
