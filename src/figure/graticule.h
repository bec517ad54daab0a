/* Removes the graticule of a plot: its grid lines, solid or dashed, and axes that cross its middle.
 * The lines may run behind the shape or over it. */
#ifndef FROND_GRATICULE_H
#define FROND_GRATICULE_H

#include "figure/sheet.h"

/* Returns false when out of memory. */
bool graticule_erase(Sheet *sheet);

#endif
