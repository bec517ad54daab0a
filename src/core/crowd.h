/* Keeps the number of overlapping pieces bounded, without changing the expected picture. */
#ifndef FROND_CROWD_H
#define FROND_CROWD_H

#include <stdbool.h>
#include <stddef.h>

#include "core/piece.h"
#include "core/rng.h"

/* Joins pieces that coincide, or differ only by about `blur` in y. False when out of memory. */
bool crowd_merge(Pieces *pieces, double blur, Rng *rng);

/* Draws lots for about `target` places, by the square root of mass. Winners carry the rest. */
void crowd_thin(Pieces *pieces, size_t target, Rng *rng);

#endif
