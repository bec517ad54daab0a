/* A Coverage plays the chaos game on a coarse grid, to measure how evenly a set of weights lights a
 * system's picture, and which maps draw its faint parts. The same calls always give the same
 * results. Every array of weights here has one number for each map, and sums to 1. */
#ifndef FROND_COVERAGE_H
#define FROND_COVERAGE_H

#include "system/system.h"

typedef struct Coverage Coverage;

/* Fits the grid to the picture that `weights` give. The system must have maps, and must outlive the
 * result; its own weights are ignored. Returns NULL if the points fly apart or all fall in one
 * place, or if memory runs out. Release the result with free. */
Coverage *coverage_new(const System *system, const double *weights);

/* Finds each map's need, which is above 1 if the map helps to draw parts that are fainter than
 * average, and below 1 if it draws brighter parts. Returns false if most points leave the grid. */
bool coverage_find_needs(Coverage *coverage, const double *weights, double *needs);

/* Returns a score that is higher when more of the picture is lit, and lit more evenly. Scores can
 * be compared only if they come from the same Coverage. */
double coverage_score(Coverage *coverage, const double *weights);

#endif
