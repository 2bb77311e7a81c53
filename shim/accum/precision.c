#include "accum/precision.h"

/*
 * How many writes to a half-float store we can afford. Each is off by less than 2^-10 of the value,
 * even where the driver truncates. As long as nothing is subtracted, the error stays that small
 * relative to what GL_RETURN shows, which is at most 1. A GPU may truncate the shader's output to a
 * half float once more, on its way to a buffer of bytes. Those two errors together are below half a
 * step of 1/255, and the final rounding to a byte takes the other half.
 */
enum { AFFORDABLE_ROUNDINGS = 1 };

/*
 * If all values are below this, a GL_RETURN with a large factor is sure to follow, and would
 * magnify the errors of half-float denormals until they show.
 */
static const double smallest_bound = 1.0 / 16;
/*
 * A full batch is MAX_COPIES samples that are written to the store together. If its weights add up
 * to less than this, a sum that is to reach 1 needs three or more batches. All but the last would
 * be rounded by a write, which is more than we can afford.
 */
static const double first_of_many_batches = 0.34;
/* The limit is a little above 1, because weights of 1/n, as floats, add up to a little more. */
static const double largest_bound = 1.001;

void precision_note_value(Precision *precision, double value) {
    precision->subtracts |= value < 0;
}

static const char *objection_to_half(const Precision *precision, double bound) {
    if (precision->roundings > AFFORDABLE_ROUNDINGS)
        return "rounding errors would add up";
    if (precision->subtracts)
        return "negative values can cancel";
    if (bound > largest_bound)
        return "values can exceed 1";
    return bound < smallest_bound ? "values are very small" : 0;
}

void precision_note_write(Precision *precision, const Pending *terms, bool whole) {
    double bound = pending_bound(terms, precision->stored_bound);
    if (whole && terms->scale == 0)
        precision_note_reset(precision);
    if (whole || bound > precision->stored_bound)
        precision->stored_bound = bound;
    if (bound == 0 || precision->needs_single)
        return;
    precision->roundings++;
    precision->needs_single = objection_to_half(precision, bound);
    /* Giving half floats up at once, and not later, saves a software renderer two compiles. */
    if (!precision->needs_single && terms->count == MAX_COPIES && bound < first_of_many_batches)
        precision->needs_single = "many more samples are likely to follow";
}

void precision_note_reset(Precision *precision) {
    precision->stored_bound = 0;
    precision->roundings = 0;
}
