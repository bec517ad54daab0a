/* A plan: the pieces that make up one view, in spans from its centre. */
#ifndef FROND_PLAN_H
#define FROND_PLAN_H

#include <stdbool.h>
#include <stddef.h>

#include "render/ifs/deep/levels.h"
#include "render/ifs/descent/piece.h"

/* Without a proof that words shrink, only one sweep in doubles can be trusted. */
#define UNPROVEN_ZOOM 1e9

typedef struct {
    View view;
    Window window;
    size_t cap; /* how many overlapping pieces to follow before drawing lots */
    bool draft; /* it takes a few tens of milliseconds at most, below the ladder, even if it is then
                   a sketch */
    bool skip_common_prefix; /* pieces are labelled by the map at which those in view differ, not by
                              * their first
                              */
} PlanRequest;

typedef struct {
    const Model *model;
    Model segment; /* what flat pieces are images of; built when first needed */
    LevelCache cache;
    PlanRequest request; /* of the last build */
    Pieces pieces;       /* their masses sum to 1 */
    uint64_t salt;       /* added to the seed of the lotteries below the ladder */
    bool sampled;        /* there were some */
    bool sketch;         /* overlap or slow shrinking made this a sketch, not the true picture */
    bool built, checked; /* the second is left to the caller: its overlap has been checked */
} Plan;

/* Start from {.model = model}. One plan serves view after view, and reuses its ladder. */
Work plan_build(Plan *plan, const PlanRequest *request, const Cancellation *cancel);
/* The same, unless the plan is there already. */
Work plan_update(Plan *plan, const PlanRequest *request, const Cancellation *cancel);
void plan_free(Plan *plan);

const Model *plan_model(const Plan *plan, const Piece *piece);

/* Fills in each piece's share of the samples for a picture `height` pixels high. Together they cost
 * about as much as a share of 1 that lands in the window. */
void plan_share_samples(const Plan *plan, int height, double *shares);

#endif
