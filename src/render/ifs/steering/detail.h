/* This module scores how much there would be to see after zooming far into one point of a view, so
 * that an automatic zoom can avoid dull places. */
#ifndef FROND_DETAIL_H
#define FROND_DETAIL_H

#include "render/ifs/descent/piece.h"

/* Scores the point `spot` of a view. `pieces` are the images of the attractor that make up the
 * view. Both are measured in spans (heights of the view) from its centre.
 *
 * The score is about 1 for a picture worth looking at. It is 0 for a picture that is empty, solid,
 * a line or parallel streaks, and also where the maps overlap too much or shrink too slowly for the
 * zoom to be followed exactly, or when memory runs out. The work done is added to `effort`, in
 * units of one piece tested. */
double detail_at(const Model *model, const Pieces *pieces, Spot spot, double *effort);

#endif
