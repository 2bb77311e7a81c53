/* Seeded random numbers, the same on every machine. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
    unsigned short state[3];
} Random;

static inline Random random_seeded(unsigned seed) {
    Random random = {{0x330E, (unsigned short)seed, (unsigned short)(seed * 40503U)}};
    erand48(random.state);
    return random;
}

static inline double random_real(Random *random, double low, double high) {
    return low + erand48(random->state) * (high - low);
}

/* Both ends included. */
static inline int random_int(Random *random, int low, int high) {
    return low + (int)(erand48(random->state) * (high - low + 1));
}

static inline bool random_chance(Random *random, double probability) {
    return erand48(random->state) < probability;
}

#endif
