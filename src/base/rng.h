/* Seeded random numbers (SplitMix64). Any value is a valid state. */
#ifndef FROND_RNG_H
#define FROND_RNG_H

#include <stdint.h>

enum { DEFAULT_SEED = 1 };

typedef struct {
    uint64_t state;
} Rng;

static inline uint64_t rng_mix(uint64_t z)
{
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static inline uint64_t rng_next(Rng *rng)
{
    rng->state += UINT64_C(0x9e3779b97f4a7c15);
    return rng_mix(rng->state);
}

/* In [0, 1). */
static inline double rng_unit(Rng *rng)
{
    return (double)(int64_t)(rng_next(rng) >> 11) * 0x1p-53;
}

/* In [-1, 1). */
static inline double rng_signed(Rng *rng)
{
    return 2 * rng_unit(rng) - 1;
}

/* In [0, limit). */
static inline int rng_below(Rng *rng, int limit)
{
    return (int)(rng_unit(rng) * limit);
}

#endif
