/* Where the parts in a view divide, for colouring by map at any depth. */
#ifndef FROND_FORK_H
#define FROND_FORK_H

#include "render/ifs/address/survey.h"

/* Finds the longest word that nearly all that is visible begins with. `sweep` is as for a survey.
 */
Work fork_find(Word *common, Ladder *ladder, const View *view, Sweep sweep);

/* The first map at which a piece of a rung departs from `common`, or the one after that ends. If it
 * has no such map, this is -1, and `matched` gets its length. False when out of memory. */
bool fork_label(const Word *common, const Model *model, const Ladder *ladder, int rung,
                size_t index, int16_t *first, size_t *matched);

#endif
