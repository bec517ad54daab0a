/* A plan is the list of pieces that make up one view, ready to be drawn. A piece is the image of
 * the attractor under a word, or sequence of maps. The pieces of a plan are measured from the
 * view's centre in spans, where a span is the height of the view. */
#ifndef FROND_PLAN_H
#define FROND_PLAN_H

#include <stdbool.h>
#include <stddef.h>

#include "render/ifs/deep/levels.h"
#include "render/ifs/descent/piece.h"

/* The deepest zoom for a model whose words are not proven to shrink. Such a model has no deep
 * levels, so one subdivision in doubles must go the whole way. */
#define UNPROVEN_ZOOM 1e9

typedef struct {
    View view;
    Window window;
    /* How many overlapping pieces to follow before sampling them at random. It must be at least
     * 16, because strands get a sixteenth of it. */
    size_t cap;
    /* Spend at most a few tens of milliseconds, apart from building levels, even if the plan is
     * then only a sketch. */
    bool draft;
    /* Colour each piece by the first map at which the words in view differ, and not by the first
     * map of its word. */
    bool skip_common_prefix;
} PlanRequest;

/* Start from {.model = model}. One plan serves view after view, and reuses its cached levels. */
typedef struct {
    const Model *model;
    /* A model whose attractor is an even line segment, with which flat pieces are drawn. It is
     * built when it is first needed. */
    Model segment;
    LevelCache cache;
    uint64_t salt; /* added to the seed of any random sampling after the last cached level */

    /* The last build. */
    PlanRequest request;
    Pieces pieces; /* their masses sum to 1 */
    bool built;    /* the build ran to its end */
    bool sampled;  /* pieces were sampled at random after the last cached level */
    bool sketch;   /* overlap or slow shrinking made this a sketch, and not the true picture */
    bool checked;  /* cleared by each build, for the caller to set once overlap_check has run */
} Plan;

/* Finds the pieces for a view. If the work is cancelled or fails, the plan has no pieces. */
Work plan_build(Plan *plan, const PlanRequest *request, const Cancellation *cancel);

/* Calls plan_build, unless the last build already satisfies the request. */
Work plan_update(Plan *plan, const PlanRequest *request, const Cancellation *cancel);

/* Frees everything but the model, which the plan only borrows. */
void plan_free(Plan *plan);

/* The model whose attractor the piece is an image of: the plan's own, or the segment if it is
 * flat. */
const Model *plan_model(const Plan *plan, const Piece *piece);

#endif
