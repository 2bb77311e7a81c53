/*
 * Decides when keeping the store (accum/store.h) in half floats would cause visible errors, so that
 * it needs single precision. It goes by the weights alone: it uses no GL, and reads no pixel.
 */
#ifndef GLACCUM_ACCUM_PRECISION_H
#define GLACCUM_ACCUM_PRECISION_H

#include "accum/pending.h"

typedef struct {
    double stored_bound;      /* no stored value exceeds this in magnitude */
    int roundings;            /* writes to the store since it was last replaced */
    bool subtracts;           /* the program has passed a negative value */
    const char *needs_single; /* why half floats are not enough, or NULL; once set, it stays */
} Precision;

/* Takes note of a weight, factor or clear value that the program passed. */
void precision_note_value(Precision *precision, double value);

/* Call before `terms` are applied to the store. `whole` says that they cover all of it. */
void precision_note_write(Precision *precision, const Pending *terms, bool whole);

/* Call when the stored values are discarded, since their rounding errors go with them. */
void precision_note_reset(Precision *precision);

#endif
