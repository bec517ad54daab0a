/* A Comparison draws the attractor of a set of maps, and finds where it differs from the shape.
 * This is the judge of the search. Collages only propose, because a poor set of maps can make as
 * good a collage as the true set does.
 *
 * A "flaw" is a cell that only the attractor lights, or only the shape. It costs about the square
 * root of its distance from the other. So a hair's breadth matters, as it must for an exact match,
 * and a few distant specks do not outweigh everything else. */
#ifndef FROND_COMPARISON_H
#define FROND_COMPARISON_H

#include "find/attractor/sketch.h"

typedef struct {
    int32_t point;   /* the point of the sketch that should move */
    float x, y;      /* the direction in which it should move, of length 1; or 0 if there is none */
    float distance;  /* how far, in cells */
    bool is_missing; /* the shape has the cell and the attractor lacks it, not the reverse */
} Flaw;

/* The first four are divided by the number of the shape's edge cells, so that they mean much the
 * same for a solid leaf and for a thin curve. */
typedef struct {
    double error; /* the cost of all the flaws. Below about 0.3, the two look the same */
    double gross; /* the flaws that are at least two cells from the other, and beyond the pen */
    double beyond_pen; /* the cost of the flaws that the pen does not explain */
    double raggedness; /* the attractor's edge cells: too few make a blob, and too many a sieve */
    double overlap;    /* the share of the cells of either that both have */
    double agreement;  /* the share of the cells of either that are not gross flaws */
} Likeness;

typedef struct {
    Sketch sketch;
    Flaw *flaws;
    int flaw_count;
    int32_t *block_owners; /* for each block of 4x4 cells: one of its points, or 0 */
    int32_t *scattered;    /* one point from each block that has any */
    int scattered_count;
    int64_t work; /* counts the cells that were examined, over all comparisons */
} Comparison;

/* As sketch_create. */
bool comparison_create(Comparison *comparison, int cells);

void comparison_free(Comparison *comparison);

/* Draws the maps (see sketch_draw), and lists the flaws. */
Likeness comparison_run(Comparison *comparison, const Stencil *stencil, const MapSet *maps,
                        int depth);

#endif
