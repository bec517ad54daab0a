/* A similarity is a map that scales every direction alike, so that its copy has the same shape as
 * the whole. This module finds the similarity dimension of a system of such maps. */
#ifndef FROND_SIMILARITY_H
#define FROND_SIMILARITY_H

#include "system/system.h"

/* Returns the d for which the sum of r^d is 1, where each r is the ratio of a map that has weight.
 * That is the fractal's dimension if its parts do not overlap. If they overlap, d can exceed even
 * the dimension of the space. Returns NaN unless there are such maps, and all of them are
 * similarities that contract. Coefficients may have been rounded to three decimal places. */
double similarity_dimension(const System *system);

#endif
