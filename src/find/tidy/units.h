/* A picture does not say where its origin is, nor how long its unit. This module chooses both, so
 * that the numbers e and f come out small and, if they can, tidy. The matrices are not affected. */
#ifndef FROND_UNITS_H
#define FROND_UNITS_H

#include "find/tidy/rounding.h"

/* Returns the change of coordinates that puts the origin at the lowest fixed point of the maps,
 * such as the foot of a stem, and makes the shape's longer side 1. The stencil's frame must be
 * upright. */
Transform units_plain(const Stencil *stencil, const MapSet *maps);

/* Returns the change to units, near the plain ones, in which as many e and f as possible are tidy.
 * It moves the maps slightly to make those numbers exact. */
Transform units_tidy(Rounding *rounding);

#endif
