#include "render/julia/julia.h"

#include <complex.h>

#include "base/util.h"
#include "render/bands.h"

enum { RUN = 256, BAND_PIXELS = 16384 };

typedef struct {
    const Julia *julia;
    const Shot *shot;
    const Grid *grid;
} Job;

/* A point leaves with |z| between 2 and 4 + |c|. Placing it in that range on a scale of log log
 * joins each band to the next. */
static void smooth(const Julia *julia, double *iterations, const double *squares, int count)
{
    const double top = 4 + hypot(julia->re, julia->im);
    const float scale = 1 / log2f((float)log2(top * top) / 2);
    for (int i = 0; i < count; i++)
        if (iterations[i] < julia->limit) {
            const float beyond = log2f(log2f((float)lesser(squares[i], 1e30)) / 2) * scale;
            iterations[i] = clamp(iterations[i] + 1 - beyond, 0, julia->limit - 1e-3);
        }
}

static void draw_band(const void *context, const Band *band)
{
    const Job *job = context;
    const Shot *shot = job->shot;
    const Julia *julia = job->julia;
    const Kernel *kernel = shot_kernel(shot);
    const double down = shot->view.span / shot->height, across = down * shot->aspect;
    const double x = view_coordinate(&shot->view, 0), y = view_coordinate(&shot->view, 1);
    const double limit = julia->limit;
    double squares[RUN], unwatched = 0;
    for (int row = band->top; row < band->top + band->rows; row++) {
        for (int from = 0; from < shot->width; from += RUN) {
            double *values = grid_row(job->grid, 0, row) + from;
            const Escape run = {x + (from + 0.5 - shot->width / 2.0) * across,
                                across,
                                y + (shot->height / 2.0 - row - 0.5) * down,
                                min_int(RUN, shot->width - from),
                                julia->re,
                                julia->im,
                                julia->limit};
            kernel->escape(&run, values, squares);
            if (shot->smooth)
                smooth(julia, values, squares, run.count);
            for (int i = 0; i < run.count; i++)
                values[i] /= limit;
            unwatched += limit * run.count;
            if (unwatched > 1e7) {
                unwatched = 0;
                if (band_stops(band))
                    return;
            }
        }
    }
}

Work julia_render(const Julia *julia, const Shot *shot, const Grid *grid)
{
    const Job job = {julia, shot, grid};
    return bands_run(shot, grid, grid->rows * grid->width / BAND_PIXELS, draw_band, &job);
}

int julia_step_back(const Julia *julia, Spot *z, Rng *rng)
{
    const int branch = rng_below(rng, 2);
    const double complex root = csqrt(z->x - julia->re + (z->y - julia->im) * I) * (1 - 2 * branch);
    *z = (Spot){creal(root), cimag(root)};
    return branch;
}

/* Backward orbits gather on the set's outermost points, and the set is symmetric about 0. */
void julia_bounds(const Julia *julia, Range box[2])
{
    Rng rng = {1};
    Spot z = {2, 0};
    double x = 0.1, y = 0.1;
    for (int i = 0; i < 2000; i++) {
        julia_step_back(julia, &z, &rng);
        x = i > 30 ? greater(x, fabs(z.x)) : x;
        y = i > 30 ? greater(y, fabs(z.y)) : y;
    }
    box[0] = (Range){-x, x};
    box[1] = (Range){-y, y};
}
