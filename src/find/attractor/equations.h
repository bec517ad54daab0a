/* These are the normal equations of a least-squares problem whose unknowns are the changes to the
 * numbers of a set of maps. Unknown 6 i + k is number k of map i, in the order a to f. */
#ifndef FROND_EQUATIONS_H
#define FROND_EQUATIONS_H

#include <stdint.h>

#include "find/geometry/map_set.h"

enum { MOST_UNKNOWNS = MAP_SET_SIZE * TRANSFORM_NUMBERS };

_Static_assert(MAP_SET_SIZE <= 32, "a gradient has one bit for each map");

/* How much one quantity changes with each unknown. Start from {0}. */
typedef struct {
    float slopes[MOST_UNKNOWNS];
    uint32_t maps; /* bit i is set if any slope of map i may be other than 0 */
} Gradient;

/* A symmetric matrix, of which only the lower triangle is used. */
typedef struct {
    float rows[MOST_UNKNOWNS][MOST_UNKNOWNS];
} Symmetric;

void symmetric_clear(Symmetric *matrix, int unknowns);

/* Adds `weight` times the outer product of the gradient with itself. */
void symmetric_add(Symmetric *matrix, const Gradient *gradient, float weight);

/* Solves matrix * solution = right, for a positive definite matrix, which is overwritten. */
void symmetric_solve(Symmetric *matrix, int unknowns, const float *right, float *solution);

#endif
