/* This module draws the stages by which an attractor is constructed. Stage 0 is the box around the
 * attractor, and each later stage is the images of the stage before under all the maps. So stage n
 * shows the box under every word, or sequence, of n maps. */
#ifndef FROND_STAGE_H
#define FROND_STAGE_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/model/model.h"
#include "render/polygon.h"
#include "render/request.h"
#include "render/segment.h"

/* Draws stage request->count into the grid, as brightness from 0 to 1. Sets `sketch` if there were
 * too many boxes to draw them all, or if the view is too deep for doubles and nothing was drawn.
 * The outputs can be used only if the result is WORK_DONE. */
Work stage_render(const Model *model, const RenderRequest *request, const Grid *grid, bool *sketch);

/* Passes the boxes of stage request->count that are in view to `take`, however small they are.
 * `sketch` is set as by stage_render. */
Work stage_polygons(const Model *model, const RenderRequest *request, PolygonTaker *take,
                    void *context, bool *sketch);

/* Widens `box` to hold the boxes of all stages. Its ranges are in world units along the picture's x
 * and y, and only the rotation of `view` is used. */
void stage_widen(const Model *model, const View *view, Range box[2]);

/* Lists the edges of the box's image under `f`, which is a map in world coordinates. They are in
 * spans (heights of the view) from the view's centre. Returns their number: 4 in 2D, 12 in 3D, or 0
 * if the view is too deep for doubles. */
int stage_outline(const Model *model, const Affine *f, const View *view, Segment edges[BOX_EDGES]);

#endif
