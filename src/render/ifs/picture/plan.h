/* A plan: the pieces that make up one view, in spans from its centre. */
#ifndef FROND_PLAN_H
#define FROND_PLAN_H

#include <stdbool.h>
#include <stddef.h>

#include "render/ifs/deep/ladder.h"
#include "render/ifs/descent/piece.h"

/* Without a proof that words shrink, only one sweep in doubles can be trusted. */
#define UNPROVEN_ZOOM 1e9

typedef struct {
    View view;
    Window window;
    size_t cap; /* how many overlapping pieces to follow before drawing lots */
    bool hasty; /* it takes a few tens of milliseconds at most, below the ladder, even if it is then
                   a sketch */
    bool forked; /* pieces are labelled by the map at which those in view differ, not by their first
                  */
} Brief;

typedef struct {
    const Model *model;
    Model segment; /* what flat pieces are images of; built when first needed */
    Ladder ladder;
    Brief brief;         /* of the last build */
    Pieces pieces;       /* their masses sum to 1 */
    uint64_t salt;       /* added to the seed of the lotteries below the ladder */
    bool lottery;        /* there were some */
    bool sketch;         /* overlap or slow shrinking made this a sketch, not the true picture */
    bool built, checked; /* the second is left to the caller: its overlap has been checked */
} Plan;

/* Start from {.model = model}. One plan serves view after view, and reuses its ladder. */
Work plan_build(Plan *plan, const Brief *brief, const Cancellation *cancel);
/* The same, unless the plan is there already. */
Work plan_reach(Plan *plan, const Brief *brief, const Cancellation *cancel);
void plan_free(Plan *plan);

const Model *plan_model(const Plan *plan, const Piece *piece);

/* Fills in each piece's share of the samples for a picture `height` pixels high. Together they cost
 * about as much as a share of 1 that lands in the window. */
void plan_share(const Plan *plan, int height, double *shares);

#endif
