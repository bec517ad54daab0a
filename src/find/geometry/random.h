/* These are the random choices from which the search makes its guesses. */
#ifndef FROND_RANDOM_H
#define FROND_RANDOM_H

#include "base/rng.h"
#include "find/geometry/transform.h"

/* Returns a rotation by a random angle, which half the time is mirrored. */
Transform random_turn(Rng *rng);

/* Returns a random number from `low` to `high`. */
double random_between(Rng *rng, double low, double high);

/* Returns true with the given probability. */
bool random_chance(Rng *rng, double probability);

/* Adds a random amount, from -`amount` to `amount`, to each number of a map. */
Transform random_jolt(Rng *rng, Transform map, double amount);

#endif
