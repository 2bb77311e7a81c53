#include "accum/bounds.h"

/*
 * A sum counts as overflowing only beyond this value. Weights that are meant to add up to 1 can
 * come to a little more as floats, and so small an excess cannot be seen.
 */
static const double largest_value = 1.0001;

static Interval hull(Interval a, Interval b) {
    return (Interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static Interval between(double a, double b) {
    return hull((Interval){a, a}, (Interval){b, b});
}

Interval interval_of(Color color) {
    const double *channel = color.channel;
    return hull(between(channel[0], channel[1]), between(channel[2], channel[3]));
}

void bounds_note(Bounds *bounds, Box box, double scale, Interval added, double limit) {
    if (!box_equals(box, bounds->box))
        bounds->inside = bounds->outside = hull(bounds->inside, bounds->outside);
    Interval scaled = between(scale * bounds->inside.low, scale * bounds->inside.high);
    double low = scaled.low + added.low, high = scaled.high + added.high;
    bounds->box = box;
    bounds->has_overflowed = low < -largest_value || high > largest_value;
    bounds->inside = (Interval){value_within(low, limit), value_within(high, limit)};
}
