/* All the state that a program can query, found by asking for every possible name. */
#ifndef TESTS_SNAPSHOT_H
#define TESTS_SNAPSHOT_H

#include "platform.h"

typedef struct Snapshot Snapshot;

Snapshot *snapshot_take(void);
/* Fails at the first difference from the state now, and frees the snapshot. */
void snapshot_assert_unchanged(Snapshot *before);

#endif
