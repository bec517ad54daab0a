/* The depth of a lit cell is its distance from the background. It tells thick parts from thin ones.
 */
#ifndef FROND_DEPTH_H
#define FROND_DEPTH_H

#include "find/target/stencil.h"

/* Depths are counted in thirds of a cell, so a cell on the edge has this depth. */
enum { DEPTH_PER_CELL = 3 };

/* Returns the depth of every cell, which is 0 if it is unlit and at most 255. The caller frees the
 * array. Returns NULL when out of memory. */
uint8_t *depths_measure(const Stencil *stencil);

#endif
