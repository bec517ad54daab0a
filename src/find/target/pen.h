/* A picture of a fractal is not the fractal itself. It was drawn with a pen: dots or lines that are
 * several pixels wide. The copies of an attractor shrink, but the pen does not, so the search would
 * add spare maps just to imitate it. This module measures the pen, so that it can be forgiven. */
#ifndef FROND_PEN_H
#define FROND_PEN_H

#include "find/target/stencil.h"

/* Returns how many cells the ink may reach beyond the fractal itself. That is 0 for a fine pen, and
 * for a solid shape. Returns -1 when out of memory. */
double pen_measure(const Stencil *stencil);

#endif
