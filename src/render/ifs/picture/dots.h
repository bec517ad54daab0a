/* The chaos game one point at a time, for a view at any depth. */
#ifndef FROND_DOTS_H
#define FROND_DOTS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/picture/plan.h"
#include "render/request.h"

typedef struct {
    Spot spot;
    int map; /* the one that colours it */

} Dot;

typedef struct {
    const Plan *plan;
    double *below; /* running sum of the pieces' chances */
    Point orbit;
    Rng rng;
} Dots;

/* False when out of memory. */
bool dots_start(Dots *dots, const Plan *plan);
void dots_free(Dots *dots);

/* The next point that lands in the window; false when none seems to. */
bool dots_next(Dots *dots, Dot *dot);

/* Plots the first shot->count dots. */
Work dots_render(const Plan *plan, const RenderRequest *request, const Grid *grid);

#endif
