/* The affinity dimension (Falconer, 1988): an upper bound on the attractor's box dimension, which
 * it equals when the maps' images do not overlap or line up. */
#ifndef FROND_DIMENSION_H
#define FROND_DIMENSION_H

#include "render/ifs/model/model.h"

/* NaN when the maps do not contract, and -1 without memory. For maps that are not similarities it
 * is taken over words of a bounded length, which errs upward. */
double dimension_affinity(const Model *model);

#endif
