/* The deterministic construction: the attractor's bounding box, and its images under the maps. */
#ifndef FROND_STAGE_H
#define FROND_STAGE_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/model/model.h"
#include "render/request.h"
#include "render/segment.h"

/* Draws the box's images under all words of shot->count maps. Sets `sketch` when they are too many,
 * or the view too deep for doubles. */
Work stage_render(const Model *model, const RenderRequest *request, const Grid *grid, bool *sketch);

/* Widens `box`, on the axes of a picture turned as the view is, to hold the boxes of all stages. */
void stage_widen(const Model *model, const View *view, Range box[2]);

/* The edges of the box's image under `f`, a map in world coordinates, in spans. Returns how many.
 */
int stage_outline(const Model *model, const Affine *f, const View *view, Segment edges[BOX_EDGES]);

#endif
