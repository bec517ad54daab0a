/* This module chooses where a new map should go while the user covers a picture's shape with copies
 * of itself. */
#ifndef FROND_COVERING_H
#define FROND_COVERING_H

#include "editor/motif.h"

/* Returns an upright copy that covers much of what the system's copies leave bare, and spills
 * little over the shape's edge. The tracing must have a motif. */
Affine covering_next_copy(Tracing tracing, const System *system);

#endif
