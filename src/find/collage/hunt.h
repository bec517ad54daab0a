/* A hunt looks for copies of the shape that cover what other copies have left uncovered.
 *
 * It splits the uncovered points into patches, and guesses a batch of maps for each patch: the maps
 * that give the shape the patch's ellipse, at every angle and mirrored. All the guesses get a
 * quick, rough fit. The best two of each batch get a better fit, and the best of those an exact
 * one. A guess costs about two microseconds, so a hunt can afford a thousand. */
#ifndef FROND_HUNT_H
#define FROND_HUNT_H

#include "find/collage/copy.h"
#include "find/geometry/map_set.h"

enum {
    HUNT_MOST_BATCHES = 32,
    HUNT_LEAST_POINTS = 8, /* fewer uncovered points give nothing to aim at */
};

/* Finds copies for the uncovered points from `batches` batches of guesses, and from the maps of
 * `hints`. `found` receives different maps that all contract, the most useful first. */
void hunt_copies(Fitter *fitter, const Uncovered *uncovered, int batches, const MapSet *hints,
                 MapSet *found);

/* Fits each of the maps, which should be nearly right, to the whole shape. `spills` receives how
 * much of each copy then lies outside the shape. */
void hunt_settle(Fitter *fitter, MapSet *maps, double *spills);

#endif
