/* This module applies a matrix a fractional number of times, by way of its logarithm:
 *
 *     M to the power t  =  exp(t log M)
 *
 * So half of a turn by 60 degrees that quarters all lengths is a turn by 30 that halves them. Only
 * the matrix of each Affine is used, and results have no translation. */
#ifndef FROND_LOOP_FLOW_H
#define FROND_LOOP_FLOW_H

#include "system/affine.h"

/* Finds the logarithm that turns least, for the matrix's first `axes` rows and columns. The rest of
 * the result is zero. Returns false if the matrix flattens or mirrors, or turns by half a circle.
 */
bool flow_logarithm(const Affine *f, int axes, Affine *logarithm);

/* Returns exp(power * logarithm). */
Affine flow_power(const Affine *logarithm, double power);

#endif
