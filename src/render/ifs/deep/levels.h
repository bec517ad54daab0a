/* The way down to a deep view, kept between views. Each rung holds, exactly, the pieces that meet
 * a window 2^16 times smaller than the last. Windows lie on a fixed lattice, so nearby views share
 * rungs, and a view's picture does not depend on the views before it. */
#ifndef FROND_LEVELS_H
#define FROND_LEVELS_H

#include <stdbool.h>

#include "render/ifs/deep/exact.h"

enum { MAX_LEVELS = 100 };

typedef struct {
    ExactView lens;
    ExactPieces pieces;
    WordTree tree; /* their words, from the pieces of the rung above */
    uint64_t seed;
    bool sampled; /* here or above */
    bool stuck;   /* the maps shrink too slowly to get this far */
} Level;

/* Start from {0}. A ladder serves one model. */
typedef struct {
    Level levels[MAX_LEVELS];
    int count;
    mpfr_prec_t precision;
    double yaw, pitch;
} LevelCache;

/* Extends the ladder to the view, and gives the index of the rung just above it. Rungs that were
 * finished before a stop are kept. */
Work level_cache_reach(LevelCache *cache, const Model *model, const View *view,
                       const Window *window, const Cancellation *cancel, int *index);

/* Makes the pieces and trail of `below` from `above`: those that meet the disc of `radius` about
 * its lens, each split until it is no wider than `width`. */
Work level_build(const Model *model, const ExactPieces *above, double radius, double width,
                 const Cancellation *cancel, Level *below);

void level_free(Level *level);
void level_cache_free(LevelCache *cache);

#endif
