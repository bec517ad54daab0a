/* A stem is a flat map, which squeezes the whole shape onto a line. It covers so few pixels that a
 * hunt seldom finds it, yet a fern without its stem looks wrong. So stems are guessed from what the
 * attractor of the other maps lacks. */
#ifndef FROND_STEM_H
#define FROND_STEM_H

#include "base/rng.h"
#include "find/attractor/comparison.h"
#include "find/target/target.h"

/* Returns the map that squeezes the shape onto the line from `foot` to `head`, keeping each point's
 * height along that line. Right angles matter here, so everything is in the picture's pixels. */
Transform stem_between(const Target *target, Vector foot, Vector head);

/* Adds a stem to `maps`, which must have room. `comparison` must hold their flaws on `stencil`.
 * Returns false if the attractor lacks nothing. */
bool stem_add(const Target *target, const Stencil *stencil, const Comparison *comparison, Rng *rng,
              MapSet *maps);

#endif
