/* Keeps the number of overlapping pieces bounded, without changing the expected picture. */
#ifndef FROND_OVERLAP_H
#define FROND_OVERLAP_H

#include <stdbool.h>
#include <stddef.h>

#include "base/rng.h"
#include "render/ifs/descent/piece.h"

/* Joins pieces that coincide, or differ only by about `blur` in y. False when out of memory. */
bool overlap_merge(Pieces *pieces, double blur, Rng *rng);

/* Draws lots for about `target` places, by the square root of mass. Winners carry the rest. Unless
 * `window` is NULL, pieces of the model whose cores are far from it have less chance. */
void overlap_sample(Pieces *pieces, size_t target, const Model *model, const Window *window,
                    Rng *rng);

#endif
