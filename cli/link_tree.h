/*
 * One LD_PRELOAD entry for 64-bit and 32-bit programs, whatever characters the real paths hold.
 *
 * The loader expands $LIB to its own library folder, so a small tree of links can lead each loader
 * to its library. Unlike LD_LIBRARY_PATH, that survives wrapper scripts and affects no other
 * lookup.
 */
#ifndef GLACCUM_CLI_LINK_TREE_H
#define GLACCUM_CLI_LINK_TREE_H

#define PRELOAD_UNSAFE " :$"

/* Either library may be NULL. NULL when no private folder can be had. */
char *link_tree_entry(const char *library_64, const char *library_32);

#endif
