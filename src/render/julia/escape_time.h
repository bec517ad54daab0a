/* This module draws a filled Julia set by escape time: each pixel is a starting value of z, and is
 * shaded by how many steps of z -> z^2 + c it takes to leave the circle of radius 2. */
#ifndef FROND_JULIA_ESCAPE_TIME_H
#define FROND_JULIA_ESCAPE_TIME_H

#include "render/grid.h"
#include "render/julia/reference.h"
#include "render/request.h"

/* Fills in the grid, which already has its size, with MEASURE_ESCAPE values. `reference` is a cache
 * for deep views, which the caller keeps from one render of this Julia set to the next. The grid's
 * values can be used only if the result is WORK_DONE. */
Work escape_time_render(const Julia *julia, Reference *reference, const RenderRequest *request,
                        Grid *grid);

#endif
