/* A cycle is a short word (a sequence of maps) that shrinks the attractor when it is repeated. A
 * zoom into the cycle's fixed point shows the same picture again and again, but distorted a little
 * more by each repeat. This module finds the cycles that distort least, since they make good
 * targets.
 *
 * Distortion is measured as roundness, which is 1 for a true copy of the attractor and falls to 0
 * for a copy that has been flattened to a line. */
#ifndef FROND_CYCLES_H
#define FROND_CYCLES_H

#include "render/ifs/descent/placement.h"

enum { LONGEST_CYCLE = 10, MOST_CYCLES = 48 };

/* The maps and the point are in model coordinates. */
typedef struct {
    int rows[LONGEST_CYCLE]; /* the word, as rows of the system's table, outermost map first */
    int length;
    Affine once;     /* the word as one map */
    Affine repeated; /* the matrix of many repeats of the word, scaled up to a size of 1 */
    Point fixed;     /* the point that the word leaves in place */
    double cost;     /* near 0 at best; it rises with length and with distortion */
} Cycle;

/* Fills `cycles` with the best ones, lowest cost first, and returns how many there are. Only the
 * rotation of `view` is used. */
int cycles_find(const Model *model, const View *view, Cycle cycles[MOST_CYCLES]);

/* Estimates how many times the zoom can double, while the cycle is repeated within the copy of the
 * attractor at `at`, before the roundness falls below `least_roundness`. */
double cycle_zoom_bits(const Cycle *cycle, const Model *model, const Placement *at,
                       double least_roundness);

#endif
