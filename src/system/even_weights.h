/* This module finds the weights that light a system's picture most evenly. Unlike weights by area,
 * they allow for thin parts, such as a trunk, and for copies that overlap. */
#ifndef FROND_EVEN_WEIGHTS_H
#define FROND_EVEN_WEIGHTS_H

#include "system/system.h"

/* Replaces the weights with short decimals above 0 that satisfy system_weights_sum_to_1. The result
 * depends only on the maps, and not on the old weights. Maps that play the same part, as in the
 * Sierpinski triangle, get exactly the same weight. It takes a few hundredths of a second.
 *
 * If the picture cannot be measured, because it flies apart or is a single point or memory runs
 * out, the weights are set by system_weigh_by_area and the result is false. A system without maps
 * is left alone. */
bool system_weigh_evenly(System *system);

#endif
