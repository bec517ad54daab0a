/* This module plays the chaos game one point at a time, for a view at any depth. In a deep view,
 * the plain game would almost never land in sight. So each point of its orbit is sent into one of
 * the plan's pieces, the small images of the attractor that make up the view. The piece is picked
 * at random by its mass, which gives the points the same distribution as the plain game's. */
#ifndef FROND_DOTS_H
#define FROND_DOTS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/picture/plan.h"
#include "render/request.h"

typedef struct {
    Spot spot;      /* in spans (heights of the view) from the view's centre */
    int colour_row; /* the row, in the system's table, of the map that colours the dot */
} Dot;

/* A stream of dots. */
typedef struct {
    const Plan *plan;    /* borrowed; it must not change while the stream is in use */
    double *mass_before; /* for each piece, the mass of all earlier pieces, and then the total */
    Point orbit;
    Rng rng;
} Dots;

/* Starts a stream, which always gives the same dots for the same plan. Returns false when out of
 * memory. After success, call dots_free. */
bool dots_start(Dots *dots, const Plan *plan);

void dots_free(Dots *dots);

/* Finds the next dot that lands in the plan's window. Returns false, and `dot` is then meaningless,
 * if the plan is empty or thousands in a row miss. */
bool dots_next(Dots *dots, Dot *dot);

/* Makes request->count dots, and sets each pixel of the grid to how many land in it. The
 * grid's values can be used only if the result is WORK_DONE. */
Work dots_render(const Plan *plan, const RenderRequest *request, const Grid *grid);

#endif
