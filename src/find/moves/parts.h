/* This module makes a first set of maps by cutting the shape into parts, such as the leaflets of a
 * rowan leaf or the strokes of a letter, and putting one copy of the whole shape on each part. */
#ifndef FROND_PARTS_H
#define FROND_PARTS_H

#include "base/rng.h"
#include "find/geometry/map_set.h"
#include "find/target/target.h"

/* Returns from 2 to `wanted` maps. */
MapSet parts_guess(const Target *target, int wanted, Rng *rng);

#endif
