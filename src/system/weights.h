/* These functions work on all the weights of a system at once. A map's weight divided by the sum of
 * the weights is the probability that the map is picked. */
#ifndef FROND_WEIGHTS_H
#define FROND_WEIGHTS_H

#include "system/system.h"

double system_weight_sum(const System *system);

/* Returns whether the weights sum so nearly to 1 that they are probabilities as they stand. */
bool system_weights_sum_to_1(const System *system);

/* Scales the weights to short decimals that sum to 1. A weight that is above 0 never becomes 0. If
 * all the weights are 0, they are given equal shares. */
void system_normalise_weights(System *system);

/* Returns the area of the map's image as a fraction of the area of the whole fractal. In 3D this is
 * the most by which the map scales any area. For bars, length takes the place of area. */
double system_map_area(const System *system, const Map *map);

/* Makes each weight proportional to its map's area, which spreads the points evenly, and then
 * normalises the weights. A flat map, such as a stem, gets a small weight so that it is still
 * drawn. */
void system_weigh_by_area(System *system);

#endif
