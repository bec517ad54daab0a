/* This is a generator of random numbers, SplitMix64, whose published constants appear below. The
 * same seed always gives the same numbers, so pictures can be reproduced. */
#ifndef FROND_RNG_H
#define FROND_RNG_H

#include <stdint.h>

enum { DEFAULT_SEED = 1 };

/* Start from {seed}. Any value is a valid seed. */
typedef struct {
    uint64_t state;
} Rng;

/* Scrambles the bits of `z`, so that similar inputs give unrelated outputs. */
static inline uint64_t rng_mix(uint64_t z)
{
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Returns 64 random bits. */
static inline uint64_t rng_next(Rng *rng)
{
    rng->state += UINT64_C(0x9e3779b97f4a7c15);
    return rng_mix(rng->state);
}

/* Returns a uniform random number in [0, 1). */
static inline double rng_unit(Rng *rng)
{
    const int64_t top_53_bits = (int64_t)(rng_next(rng) >> 11); /* as many as a double holds */
    return (double)top_53_bits * 0x1p-53;
}

/* Returns a uniform random number in [-1, 1). */
static inline double rng_signed(Rng *rng)
{
    return 2 * rng_unit(rng) - 1;
}

/* Returns a random whole number from 0 to count - 1. */
static inline int rng_below(Rng *rng, int count)
{
    return (int)(rng_unit(rng) * count);
}

#endif
