/* A picture does not say where its origin is, nor how long its unit. This module chooses both, so
 * that the numbers e and f come out small and, if they can, tidy. The matrices are not affected. */
#ifndef FROND_UNITS_H
#define FROND_UNITS_H

#include "find/tidy/rounding.h"

/* Returns the change of coordinates that puts the origin at the lowest fixed point of the maps,
 * such as the foot of a stem, and makes the shape's longer side 1. The stencil's frame must be
 * upright. */
Transform units_plain(const Stencil *stencil, const MapSet *maps);

/* Looks for units in which every e and f is tidy. If there are such, it makes the maps exact in
 * those units, and returns the change to them. Otherwise it returns the plain units. */
Transform units_tidy(Rounding *rounding);

#endif
