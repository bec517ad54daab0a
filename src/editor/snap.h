/* Moves of a 2D map that land on a grid, so that copies meet exactly and the numbers are round.
 *
 * The grid has a line at every half, third and tenth of the frame, and goes on outside it:
 *
 *     0   .1   .2   .3 1/3   .4   .5   .6   2/3 .7   .8   .9   1
 *
 * A copy's place is the lower left corner of the upright box around its outline. Its scales take
 * the same values as the grid's lines, and its angle is a multiple of 15 degrees.
 *
 * Each function returns the changed map. `frame` is the frame's extent along x and y. */
#ifndef FROND_SNAP_H
#define FROND_SNAP_H

#include <stdbool.h>

#include "system/affine.h"
#include "system/range.h"

/* Moves the copy to the next line along `axis`, where 0 is x and 1 is y. `direction` is 1 or -1. */
Affine snap_move(const Affine *f, const Range frame[2], int axis, int direction);

/* Lengthens or shortens whichever side of the copy lies more nearly along `axis`, to the next
 * scale. The copy keeps its place. */
Affine snap_stretch(const Affine *f, const Range frame[2], int axis, int direction);

/* Takes the copy's larger scale to the next one, and the other scale along in proportion. */
Affine snap_resize(const Affine *f, const Range frame[2], int direction);

/* Turns the copy about its middle to the next angle, anticlockwise if `direction` is 1. */
Affine snap_turn(const Affine *f, const Range frame[2], int direction);

/* Flips the copy from left to right where it stands. */
Affine snap_mirror(const Affine *f, const Range frame[2]);

/* For a drag: takes the copy to the nearest place, and with `reshape` to the nearest size and angle
 * too. */
Affine snap_nearest(const Affine *f, const Range frame[2], bool reshape);

#endif
