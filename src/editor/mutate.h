/* A mutation is a random change to a system that still leaves a picture worth looking at. */
#ifndef FROND_MUTATE_H
#define FROND_MUTATE_H

#include <stdbool.h>

#include "base/rng.h"
#include "system/system.h"

/* Changes the system into a different one that converges to more than a single point. A `strength`
 * of 1 makes a small change, and a greater strength a larger change. Fails, leaving the system as
 * it was, if it finds no such change or runs out of memory. */
bool mutate(System *system, double strength, Rng *rng, Error *error);

#endif
