/* Decides, from the weights alone, when half floats would show. No GL, and no pixel is read. */
#ifndef GLACCUM_ACCUM_PRECISION_H
#define GLACCUM_ACCUM_PRECISION_H

#include "accum/pending.h"

typedef struct {
    double stored_bound; /* no stored value exceeds this in magnitude */
    int roundings;       /* writes to the store since it was last replaced */
    bool subtracts;
    const char *needs_single; /* why half floats no longer do; once set, it stays */
} Precision;

/* A weight, factor or clear value that the program passed. */
void precision_note_value(Precision *precision, double value);

/* `terms` are about to be written to the store, in all of it or in a part. */
void precision_note_write(Precision *precision, const Pending *terms, bool whole);

/* Nothing that was stored matters any more. */
void precision_note_reset(Precision *precision);

#endif
