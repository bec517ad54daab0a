/* This module lets a picture be coloured by map at any depth.
 *
 * Each piece of a picture is the image of the attractor under a word, or sequence of maps, and
 * normally takes the colour of the first map. When you zoom in, the words in view all start alike,
 * and the picture would have one colour. So their common prefix is skipped, and each piece takes
 * the colour of the first map at which it leaves that prefix:
 *
 *     the prefix    B A B
 *     a piece       B A B A B    takes the colour of A, the map after the prefix
 *     a piece       B A B C A    takes the colour of C
 *     a stray       B C A        takes the colour of C, where it differs
 */
#ifndef FROND_COMMON_PREFIX_H
#define FROND_COMMON_PREFIX_H

#include "render/ifs/address/addressed_pieces.h"

/* Sets `prefix` to the longest word with which nearly everything in view begins. `settings` gives
 * the model, the window, the sizes at which a piece is finished, and the cancellation. The prefix
 * can be used only after WORK_DONE, but the caller frees its letters whatever the result. */
Work common_prefix_find(Word *prefix, LevelCache *cache, const View *view, Subdivision settings);

/* Sets `colour_row` to the row of the map that colours piece `index` of a cached level. If the
 * piece's word ends before it leaves the prefix, the row is NO_COLOUR_ROW, and `matched` is set to
 * the word's length. Returns false when out of memory, and both outputs are then meaningless. */
bool common_prefix_colour(const Word *prefix, const Model *model, const LevelCache *cache,
                          int level, size_t index, int16_t *colour_row, size_t *matched);

#endif
