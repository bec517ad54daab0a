/* The way down to a deep view, kept between views. Each rung holds, exactly, the pieces that meet
 * a window 2^16 times smaller than the last. Windows lie on a fixed lattice, so nearby views share
 * rungs, and a view's picture does not depend on the views before it. */
#ifndef FROND_LADDER_H
#define FROND_LADDER_H

#include <stdbool.h>

#include "render/ifs/deep/exact.h"

enum { MAX_RUNGS = 100 };

typedef struct {
    Lens lens;
    Exacts pieces;
    Trail trail; /* their words, from the pieces of the rung above */
    uint64_t seed;
    bool lottery; /* here or above */
    bool stuck;   /* the maps shrink too slowly to get this far */
} Rung;

/* Start from {0}. A ladder serves one model. */
typedef struct {
    Rung rungs[MAX_RUNGS];
    int count;
    mpfr_prec_t precision;
    double yaw, pitch;
} Ladder;

/* Extends the ladder to the view, and gives the index of the rung just above it. Rungs that were
 * finished before a stop are kept. */
Work ladder_reach(Ladder *ladder, const Model *model, const View *view, const Window *window,
                  const Cancellation *cancel, int *index);

/* Makes the pieces and trail of `below` from `above`: those that meet the disc of `radius` about
 * its lens, each split until it is no wider than `width`. */
Work ladder_step(const Model *model, const Exacts *above, double radius, double width,
                 const Cancellation *cancel, Rung *below);

void rung_free(Rung *rung);
void ladder_free(Ladder *ladder);

#endif
