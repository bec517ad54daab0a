/* This module computes an attractor's affinity dimension (Falconer, 1988). That is an upper bound
 * on its box-counting dimension, and for typical maps the two are equal. The box-counting dimension
 * can be lower in two cases: when the attractor's images under the maps overlap, and when the maps
 * shrink one axis more than another and stack their images in exact rows or columns, as in a
 * Bedford-McMullen carpet. */
#ifndef FROND_DIMENSION_H
#define FROND_DIMENSION_H

#include "render/ifs/model/model.h"

/* Returns the dimension, NaN when the maps are not proven to contract, or -1 when out of memory.
 * For maps that are not similarities the result errs upward, because the true value is a limit over
 * ever longer sequences of maps and only short ones are used. */
double dimension_affinity(const Model *model);

#endif
