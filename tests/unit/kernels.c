/* Every set of kernels that this processor can run, against arithmetic in doubles. */
#include "cpu/kernels.h"

#include "../support/random.h"

#include <math.h>
#include <stdio.h>

enum { WIDTH = 37, SAMPLES = 3, UNTOUCHED = 77 };

static int channel_of(uint32_t pixel, int channel, bool blue_first) {
    return (int)(pixel >> 8 * (blue_first && channel % 2 == 0 ? 2 - channel : channel) & 255);
}

static bool agree(const Kernels *kernels, int count, Random *random) {
    uint32_t sums[SUM_PLANES * WIDTH];
    uint32_t bytes[WIDTH];
    float values[VALUE_PLANES * WIDTH];
    double expected[WIDTH][4];
    for (int i = 0; i < WIDTH; i++)
        bytes[i] = sums[i] = sums[WIDTH + i] = UNTOUCHED;
    Combination row = {WIDTH,
                       values,
                       sums,
                       0.7F,
                       0.001F,
                       {0.1F, -0.2F, 0, 0.3F},
                       values,
                       bytes,
                       1.2F,
                       count % 2,
                       count % 3 ? 1e18F : 1};
    for (int i = 0; i < 4 * WIDTH; i++) {
        float *value = &values[i % 4 * WIDTH + i / 4];
        *value = (float)random_real(random, -1, 1);
        expected[i / 4][i % 4] = i / 4 < count ? *value * row.scale + row.bias[i % 4] : *value;
    }
    for (int sample = 0; sample < SAMPLES; sample++) {
        uint32_t pixels[WIDTH];
        for (int i = 0; i < count; i++)
            pixels[i] = (uint32_t)random_real(random, 0, UINT32_MAX);
        for (int i = 0; i < 4 * count; i++)
            expected[i / 4][i % 4] +=
                row.weight * (double)channel_of(pixels[i / 4], i % 4, sample % 2);
        kernels->add(sums, WIDTH, pixels, count, sample % 2, sample == 0);
    }
    kernels->combine(&row, count);

    bool right = count == WIDTH || (bytes[count] == UNTOUCHED && sums[count] == UNTOUCHED);
    for (int i = 0; i < 4 * WIDTH; i++) {
        double value = fmin(fmax(expected[i / 4][i % 4], -row.limit), row.limit);
        double level = fmin(fmax(value * row.gain, 0), 1) * 255;
        right &= fabs(values[i % 4 * WIDTH + i / 4] - value) < 1e-6;
        right &=
            i / 4 >= count || fabs(channel_of(bytes[i / 4], i % 4, row.blue_first) - level) < 0.501;
    }
    return right;
}

/* Plain TAP, so that it also builds for architectures that have no cmocka here. */
int main(void) {
    int failures = 0;
    for (int index = 0; kernels_available(index); index++) {
        Random random = random_seeded(index);
        bool right = true;
        for (int count = 1; count <= WIDTH; count++)
            right &= agree(kernels_available(index), count, &random);
        printf("%sok %d - %s\n", right ? "" : "not ", index + 1, kernels_available(index)->name);
        failures += !right;
    }
    return failures;
}
