#include "accum/pending.h"

double value_within(double value, double limit) {
    if (__builtin_isnan(value))
        return 0;
    return value > limit ? limit : value < -limit ? -limit : value;
}

static double limited(double value) {
    return magnitude_of(value) < VALUE_FLOOR ? 0 : value_within(value, VALUE_LIMIT);
}

bool color_equals(Color a, Color b) {
    for (int i = 0; i < 4; i++) {
        if (a.channel[i] != b.channel[i])
            return false;
    }
    return true;
}

Pending pending_nothing(Box box) {
    return (Pending){.box = box, .scale = 1};
}

Pending pending_constant(Box box, Color color) {
    return (Pending){.box = box, .bias = color};
}

bool pending_is_nothing(const Pending *pending) {
    return pending->scale == 1 && pending->count == 0 && !pending->saturates &&
           color_equals(pending->bias, (Color){{0}});
}

void pending_add(Pending *pending, double value) {
    for (int i = 0; i < 4; i++)
        pending->bias.channel[i] = limited(pending->bias.channel[i] + value);
}

void pending_multiply(Pending *pending, double value) {
    pending->scale = limited(pending->scale * value);
    for (int i = 0; i < 4; i++)
        pending->bias.channel[i] = limited(pending->bias.channel[i] * value);
    if (value == 0)
        pending->count = 0;
    for (int i = 0; i < pending->count; i++)
        pending->weights[i] = limited(pending->weights[i] * value);
}

void pending_add_copy(Pending *pending, double weight) {
    pending->weights[pending->count++] = limited(weight);
}

void pending_absorb(Pending *pending, Color color) {
    for (int i = 0; i < 4; i++) {
        pending->bias.channel[i] =
            limited(pending->bias.channel[i] + pending->scale * color.channel[i]);
    }
    pending->scale = 0;
}

double pending_bound(const Pending *pending, double stored) {
    double bound = 0;
    for (int i = 0; i < 4; i++) {
        if (magnitude_of(pending->bias.channel[i]) > bound)
            bound = magnitude_of(pending->bias.channel[i]);
    }
    for (int i = 0; i < pending->count; i++)
        bound += magnitude_of(pending->weights[i]);
    return value_within(limited(bound + magnitude_of(pending->scale) * stored),
                        pending_limit(pending));
}
