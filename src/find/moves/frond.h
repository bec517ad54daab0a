/* A frond is made on one plan: a large copy that is shifted towards the tip, a leaflet on each side
 * of the base, and a stem. A real frond is no true attractor, and a blob overlaps it better than a
 * fern does. So the search starts from this plan too, and keeps the best frond apart. */
#ifndef FROND_FROND_H
#define FROND_FROND_H

#include "base/rng.h"
#include "find/geometry/map_set.h"
#include "find/target/target.h"

/* The places of the maps in a frond's set. */
enum { FROND_TIP, FROND_LEFT, FROND_RIGHT, FROND_STEM, FROND_MAPS };

/* Returns a frond of random proportions that lies along the shape, either way up. */
MapSet frond_guess(const Target *target, Rng *rng);

/* Whether the maps still follow the plan, after they have been polished. */
bool frond_keeps_plan(const Target *target, const MapSet *maps);

#endif
