#include "srgb.h"

/* By Newton's method, since the launcher links only libc. For a value from 0.008 to 1. */
static double fifth_root(double value) {
    double root = 1;
    for (int i = 0; i < 10; i++)
        root = (4 * root + value / (root * root * root * root)) / 5;
    return root;
}

double srgb_decode(double level) {
    double encoded = level / 255;
    if (encoded <= 0.04045)
        return encoded / 12.92;
    double base = (encoded + 0.055) / 1.055;
    return base * base * fifth_root(base * base); /* to the power of 2.4 */
}

int srgb_nearest_level(double linear) {
    int level = 0;
    for (int step = 128; step; step /= 2) {
        if (srgb_decode(level + step - 0.5) <= linear)
            level += step;
    }
    return level;
}
