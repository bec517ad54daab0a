/* This module reads a map whose two formulas stand together, as in (0.85x + 0.04y, 0.85y + 1.6). */
#ifndef FROND_TABLE_PAIRS_H
#define FROND_TABLE_PAIRS_H

#include "formats/read/table/block.h"

/* Reads two formulas, with or without brackets around them. Returns the token after the pair, or
 * NULL if no pair starts here. */
const Token *pair_read(const Block *block, const Token *start, Linear pair[2]);

/* Adds the map of a pair that is in brackets or is returned, as in `return x / 2, y / 2`. Returns
 * the token after the pair, or NULL if no such pair starts here. */
const Token *pair_read_map(Block *block, const Token *start);

#endif
