/* A Histogram counts how often each value from 0 to 255 occurs, to find medians and the like. */
#ifndef FROND_HISTOGRAM_H
#define FROND_HISTOGRAM_H

enum { LEVEL_COUNT = 256 };

/* Start from {0}. */
typedef struct {
    int counts[LEVEL_COUNT];
    int total;
} Histogram;

static inline void histogram_add(Histogram *histogram, int value)
{
    histogram->counts[value]++;
    histogram->total++;
}

/* Returns the least value that `share` of the values do not exceed, or 0 if there are none. */
static inline int histogram_quantile(const Histogram *histogram, double share)
{
    int seen = 0;
    for (int value = 0; value < LEVEL_COUNT; value++) {
        seen += histogram->counts[value];
        if (seen > 0 && seen >= share * histogram->total)
            return value;
    }
    return 0;
}

#endif
