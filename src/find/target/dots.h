/* A picture that was made of too few points is a scatter of dots. The gaps between the dots are not
 * the fractal's, and the search must not try to match them. So such a picture is read at a lower
 * resolution, at which the dots run together. */
#ifndef FROND_DOTS_H
#define FROND_DOTS_H

#include "figure/figure.h"

/* Returns the pixels to the side of a cell at which the figure's dots run together. The result is
 * at least `least`, and is `least` for a figure without such dots. Returns 0 when out of memory. */
int dots_reduction(const Figure *figure, int least);

#endif
