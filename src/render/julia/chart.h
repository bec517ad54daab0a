/* The chart for Julia sets is a small picture of the Mandelbrot set, which helps the user to choose
 * c. The Mandelbrot set holds the values of c whose Julia sets are connected. */
#ifndef FROND_JULIA_CHART_H
#define FROND_JULIA_CHART_H

#include "render/grid.h"
#include "render/request.h"
#include "system/julia.h"

/* Sets `box` to the extent of the Mandelbrot set, and `here` to the value of c. */
void chart_place(const Julia *julia, Range box[2], Spot *here);

/* Draws the request's view of the Mandelbrot set. The grid must cover the whole picture. */
void chart_draw(const RenderRequest *request, Grid *grid);

#endif
