#include "render/julia/chart.h"

#include "base/util.h"

/* The chart is small, so a low limit of iterations shows enough of the edge. */
enum { CHART_LIMIT = 40 };

/* The set itself is dim, so that the mark for c shows up on it, and its edge glows. */
#define INSIDE_BRIGHTNESS 0.3
#define GLOW_BRIGHTNESS 0.9

/* A value of c that escapes within GLOW_START iterations is black. The glow reaches its full
 * brightness GLOW_RISE iterations later. */
#define GLOW_START 7
#define GLOW_RISE 12.0

void chart_place(const Julia *julia, Range box[2], Spot *here)
{
    box[0] = (Range){-2, 0.6};
    box[1] = (Range){-1.12, 1.12};
    *here = (Spot){julia->re, julia->im};
}

static double brightness_at(double re, double im)
{
    const int count = julia_escape_count(&(Julia){.re = re, .im = im, .limit = CHART_LIMIT});
    if (count == CHART_LIMIT)
        return INSIDE_BRIGHTNESS;
    return GLOW_BRIGHTNESS * clamp((count - GLOW_START) / GLOW_RISE, 0, 1);
}

void chart_draw(const RenderRequest *request, Grid *grid)
{
    const double pixel_height = request->view.span / request->height;
    const double pixel_width = pixel_height * request->aspect;
    const Spot centre = {view_coordinate(&request->view, 0), view_coordinate(&request->view, 1)};
    grid->measure = MEASURE_INK;
    for (int row = 0; row < request->height; row++) {
        const double im = centre.y + (request->height / 2.0 - row - 0.5) * pixel_height;
        double *values = grid_row(grid, 0, row);
        for (int column = 0; column < request->width; column++) {
            const double re = centre.x + (column + 0.5 - request->width / 2.0) * pixel_width;
            values[column] = brightness_at(re, im);
        }
    }
}
