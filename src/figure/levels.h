/* Levels counts how often each value from 0 to 255 occurs, to find medians and the like. */
#ifndef FROND_LEVELS_H
#define FROND_LEVELS_H

enum { LEVEL_COUNT = 256 };

/* Start from {0}. */
typedef struct {
    int counts[LEVEL_COUNT];
    int total;
} Levels;

static inline void levels_add(Levels *levels, int value)
{
    levels->counts[value]++;
    levels->total++;
}

/* Returns the least value that `share` of the values do not exceed, or 0 if there are none. */
static inline int levels_quantile(const Levels *levels, double share)
{
    int seen = 0;
    for (int value = 0; value < LEVEL_COUNT; value++) {
        seen += levels->counts[value];
        if (seen > 0 && seen >= share * levels->total)
            return value;
    }
    return 0;
}

#endif
