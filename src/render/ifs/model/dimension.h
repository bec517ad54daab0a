/* This module computes an attractor's affinity dimension (Falconer, 1988). That is an upper bound
 * on its box-counting dimension, and the two are equal when the maps' images do not overlap or line
 * up. */
#ifndef FROND_DIMENSION_H
#define FROND_DIMENSION_H

#include "render/ifs/model/model.h"

/* Returns the dimension, NaN when the maps are not proven to contract, or -1 when out of memory.
 * For maps that are not similarities the result errs upward, because the true value is a limit over
 * ever longer sequences of maps and only short ones are used. */
double dimension_affinity(const Model *model);

#endif
