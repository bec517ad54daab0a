/* A frond is made on one plan: a large copy that is shifted towards the tip, a leaflet on each side
 * of the base, and a stem.
 *
 * A real frond is no true attractor, and a blob overlaps it better than a fern does. Polishing
 * would therefore turn a good fern into a blob. So a Frond is described by a few proportions, each
 * within limits, which give a fern whatever their values. */
#ifndef FROND_FROND_H
#define FROND_FROND_H

#include "base/rng.h"
#include "find/geometry/map_set.h"
#include "find/target/target.h"

/* The places of the maps in a frond's set. */
enum { FROND_TIP, FROND_LEFT, FROND_RIGHT, FROND_STEM, FROND_MAPS };

enum { FROND_PROPORTIONS = 18 };

typedef struct {
    Transform to_frame; /* lays an upright frond, from (0, 0) to (0, 1), along the shape */
    double proportions[FROND_PROPORTIONS];
    bool is_mirrored[2]; /* for the left leaflet and the right one */
} Frond;

/* Returns a frond of random proportions that lies along the shape, either way up. */
Frond frond_guess(const Target *target, Rng *rng);

/* Changes a few of the proportions at random. */
void frond_vary(Frond *frond, Rng *rng);

/* Returns the frond's maps, in the target's frame. */
MapSet frond_maps(const Frond *frond);

#endif
