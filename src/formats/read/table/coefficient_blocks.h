/* Programming courses hand out a system as a block of x coefficients and a block of y coefficients.
 * This module reads that form. */
#ifndef FROND_TABLE_COEFFICIENT_BLOCKS_H
#define FROND_TABLE_COEFFICIENT_BLOCKS_H

#include "formats/read/table/matches.h"

/* Adds the maps of each such pair of blocks, and claims their lines of weights and of counts. */
void coefficient_blocks_find(Search *search);

#endif
