/* Where maps overlap, the number of pieces (images of the attractor) that meet a view grows without
 * bound as they are split. This module cuts a list of pieces down, by merging or by random
 * sampling, without changing the picture that is expected on average. */
#ifndef FROND_OVERLAP_H
#define FROND_OVERLAP_H

#include <stdbool.h>
#include <stddef.h>

#include "base/rng.h"
#include "render/ifs/descent/piece.h"

/* Replaces pieces that coincide by one piece with their total mass. Pieces that differ only by
 * about `blur` in y count as coinciding. Returns false when out of memory, and then changes
 * nothing. */
bool overlap_merge(Pieces *pieces, double blur, Rng *rng);

/* Keeps a random sample of about `target` pieces, with chances that follow the square root of mass,
 * and makes the survivors heavier to stand for the rest. If `window` is given, pieces whose mass
 * lies far from it have less chance. Otherwise `window` and `model` may both be NULL. */
void overlap_sample(Pieces *pieces, size_t target, const Model *model, const Window *window,
                    Rng *rng);

#endif
