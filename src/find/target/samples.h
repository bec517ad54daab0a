/* This module picks the points that stand for the whole shape when single copies are fitted.
 *
 * Most of the points are on the shape's edges and tips. Any small copy fits inside a solid area, so
 * only the edges can tell a true copy from a false one. */
#ifndef FROND_SAMPLES_H
#define FROND_SAMPLES_H

#include "find/target/stencil.h"

enum { SAMPLE_BITS = 11, SAMPLE_COUNT = 1 << SAMPLE_BITS };

/* Picks points of the shape, in the stencil's frame. They are in such an order that a run of them,
 * such as the first 64, is itself spread evenly over the shape. */
void samples_pick(const Stencil *stencil, Vector samples[SAMPLE_COUNT]);

#endif
