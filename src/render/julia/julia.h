/* The filled Julia set of z^2 + c, by escape time. */
#ifndef FROND_JULIA_H
#define FROND_JULIA_H

#include "base/rng.h"
#include "render/grid.h"
#include "render/ifs/bound.h"
#include "render/shot.h"
#include "system/system.h"

/* The least span at which doubles still tell pixels apart. */
#define JULIA_MIN_SPAN 2e-13

Work julia_render(const Julia *julia, const Shot *shot, const Grid *grid);

/* The set's chaos game: moves z to one of its two preimages, and returns which. */
int julia_step_back(const Julia *julia, Spot *z, Rng *rng);

/* The set's extent along x and y. */
void julia_bounds(const Julia *julia, Range box[2]);

#endif
