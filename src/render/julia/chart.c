#include "render/julia/chart.h"

#include "base/util.h"
#include "system/system.h"

enum { LIMIT = 40 };

/* The set is dim, so that a mark shows on it, and its edge glows. */
#define INSIDE 0.3
#define GLOW 0.9

void chart_place(const void *state, Range box[2], Spot *here)
{
    const Julia *julia = state;
    box[0] = (Range){-2, 0.6};
    box[1] = (Range){-1.12, 1.12};
    *here = (Spot){julia->re, julia->im};
}

void chart_draw(const RenderRequest *request, Grid *grid)
{
    const double down = request->view.span / request->height, across = down * request->aspect;
    const Spot centre = {view_coordinate(&request->view, 0), view_coordinate(&request->view, 1)};
    grid->measure = MEASURE_INK;
    for (int row = 0; row < request->height; row++)
        for (int column = 0; column < request->width; column++) {
            const double re = centre.x + (column + 0.5 - request->width / 2.0) * across,
                         im = centre.y + (request->height / 2.0 - row - 0.5) * down;
            const int n = julia_escape_count(&(Julia){re, im, LIMIT});
            grid_row(grid, 0, row)[column] =
                n == LIMIT ? INSIDE : GLOW * clamp((n - 7) / 12.0, 0, 1);
        }
}
