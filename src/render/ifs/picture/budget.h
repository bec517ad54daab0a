/* A picture has a budget of sample points. This module divides that budget among the pieces of a
 * plan, which are the small images of the attractor that make up the view. */
#ifndef FROND_BUDGET_H
#define FROND_BUDGET_H

#include "render/ifs/picture/plan.h"

/* Sets shares[i] to the fraction of the budget that piece i gets, in a picture `height` pixels
 * high. Samples that miss the window are cheap, so the shares may sum to more than 1. Together they
 * cost about as much as the whole budget would if every sample landed in the window. */
void budget_share(const Plan *plan, int height, double *shares);

#endif
