/* Where the parts in a view divide, for colouring by map at any depth. */
#ifndef FROND_COMMON_PREFIX_H
#define FROND_COMMON_PREFIX_H

#include "render/ifs/address/addressed_pieces.h"

/* Finds the longest word that nearly all that is visible begins with. `sweep` is as for a survey.
 */
Work common_prefix_find(Word *common, LevelCache *cache, const View *view, Subdivision subdivision);

/* The first map at which a piece of a rung departs from `common`, or the one after that ends. If it
 * has no such map, this is -1, and `matched` gets its length. False when out of memory. */
bool common_prefix_colour(const Word *common, const Model *model, const LevelCache *cache,
                          int level, size_t index, int16_t *first, size_t *matched);

#endif
