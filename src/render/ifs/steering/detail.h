/* How much there is to see far down at one point of a view. */
#ifndef FROND_DETAIL_H
#define FROND_DETAIL_H

#include "render/ifs/descent/piece.h"

/* About 1 for a picture worth looking at. 0 for one that is empty, solid, a line, streaks in any
 * direction, or too crowded or too slow to follow exactly. `pieces` are those of the view, in
 * spans. The children that it looks at are added to `effort`. */
double detail_at(const Model *model, const Pieces *pieces, Spot spot, double *effort);

#endif
