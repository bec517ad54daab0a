/* The Mandelbrot set: the values of c whose Julia sets are in one piece. */
#ifndef FROND_JULIA_CHART_H
#define FROND_JULIA_CHART_H

#include "render/grid.h"
#include "render/request.h"

/* `state` is a Julia. */
void chart_place(const void *state, Range box[2], Spot *here);
void chart_draw(const RenderRequest *request, Grid *grid);

#endif
