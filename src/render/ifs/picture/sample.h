/* This module draws the finished picture of an attractor. A plan lists the pieces, or small images
 * of the attractor, that make up the view. Each piece is drawn as an image of the model's cloud,
 * which is an even sample of the attractor's points. */
#ifndef FROND_SAMPLE_H
#define FROND_SAMPLE_H

#include "render/grid.h"
#include "render/ifs/picture/plan.h"
#include "render/request.h"

/* Sets each pixel in the grid's rows to the mass that falls in it, using about request->points
 * samples for the whole picture. The view is the plan's, and not the request's. The grid's values
 * can be used only if the result is WORK_DONE. */
Work sample_render(const Plan *plan, const RenderRequest *request, const Grid *grid);

#endif
