/*
 * Finds the cheapest of a few ways to do one job, by timing real work. It differs between drivers,
 * their versions and window formats: by four times for a read, and by ten for a write.
 */
#ifndef GLACCUM_CPU_RACE_H
#define GLACCUM_CPU_RACE_H

#include <stdbool.h>

enum { MOST_RUNNERS = 4, FEWEST_TIMED_PIXELS = 1 << 14 };

typedef struct {
    int turns[MOST_RUNNERS];
    double best[MOST_RUNNERS]; /* nanoseconds a pixel */
    bool settled;
} Race;

/* In nanoseconds. */
double race_clock(void);

/*
 * `runners` has a bit for each way that may be used, and is not 0. Until `*timed` comes back false,
 * each way has its turns, `favourite` first; the caller then reports the time.
 */
int race_pick(const Race *race, unsigned runners, int favourite, int pixels, bool *timed);
void race_report(Race *race, int runner, double nanoseconds, int pixels);

#endif
