#include "cpu/race.h"

#include <time.h>

/* The first may include a compile, and another a wait for the processor. */
enum { TURNS = 3 };

double race_clock(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

int race_pick(const Race *race, unsigned runners, int favourite, int pixels, bool *timed) {
    bool open = !race->settled && pixels >= FEWEST_TIMED_PIXELS && (runners & (runners - 1));
    int leader = -1;
    for (int i = 0; i < MOST_RUNNERS; i++) {
        int runner = (favourite + i) % MOST_RUNNERS;
        if (!(runners >> runner & 1))
            continue;
        *timed = open && race->turns[runner] < TURNS;
        if (*timed)
            return runner;
        bool faster = leader >= 0 && race->turns[runner] &&
                      (!race->turns[leader] || race->best[runner] < race->best[leader]);
        if (leader < 0 || faster)
            leader = runner;
    }
    return leader;
}

void race_report(Race *race, int runner, double nanoseconds, int pixels) {
    double cost = nanoseconds / pixels;
    if (!race->turns[runner]++ || cost < race->best[runner])
        race->best[runner] = cost;
}
