/* The filled Julia set of z^2 + c, by escape time. The renderer's state is a Julia. */
#include <complex.h>
#include <math.h>

#include "base/util.h"
#include "render/bands.h"
#include "render/renderer.h"

enum { RUN = 256, BAND_PIXELS = 16384, STEER_SIDE = 48 };

/* The least span at which doubles still tell pixels apart. */
#define LEAST_SPAN 2e-13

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

static Work render(void *state, const Shot *shot, Grid *grid, UNUSED Outcome *outcome)
{
    const Job job = {state, shot, grid};
    grid->measure = MEASURE_ESCAPE;
    return bands_run(shot, grid, grid->rows * grid->width / BAND_PIXELS, draw_band, &job);
}

/* The set's chaos game: moves z to one of its two preimages, and returns which. */
static int step_back(const Julia *julia, Spot *z, Rng *rng)
{
    const int branch = rng_below(rng, 2);
    const double complex root = csqrt(z->x - julia->re + (z->y - julia->im) * I) * (1 - 2 * branch);
    *z = (Spot){creal(root), cimag(root)};
    return branch;
}

/* Backward orbits gather on the set's outermost points, and the set is symmetric about 0. */
static void bounds(const void *state, UNUSED const View *view, Range box[2])
{
    Rng rng = {1};
    Spot z = {2, 0};
    double x = 0.1, y = 0.1;
    for (int i = 0; i < 2000; i++) {
        step_back(state, &z, &rng);
        x = i > 30 ? greater(x, fabs(z.x)) : x;
        y = i > 30 ? greater(y, fabs(z.y)) : y;
    }
    box[0] = (Range){-x, x};
    box[1] = (Range){-y, y};
}

static void facts(const void *state, Facts *out)
{
    out->axes = 2;
    bounds(state, NULL, out->box);
}

static DepthLimit depth_limit(UNUSED const void *state, UNUSED double fitted_span)
{
    return (DepthLimit){LEAST_SPAN, 1.001,
                        "a Julia set is drawn in doubles, and their digits end here"};
}

/* The detail is where escape is slowest, short of never. */
static bool steer(void *state, const View *view, UNUSED Window window, Spot *found)
{
    const Shot shot = {
        .view = *view, .width = STEER_SIDE, .height = STEER_SIDE, .aspect = 1, .smooth = true};
    const Spot near = *found;
    double values[STEER_SIDE * STEER_SIDE], best = -INFINITY;
    render(state, &shot,
           &(Grid){.width = STEER_SIDE, .rows = STEER_SIDE, .layers = 1, .values = values}, NULL);
    for (int i = 0; i < COUNT(values); i++) {
        const int row = i / STEER_SIDE, column = i % STEER_SIDE;
        const Spot spot = {(column + 0.5) / STEER_SIDE - 0.5, 0.5 - (row + 0.5) / STEER_SIDE};
        const double score = log(values[i] + 1e-9) - 3 * hypot(spot.x - near.x, spot.y - near.y);
        if (values[i] < 1 && score > best) {
            best = score;
            *found = spot;
        }
    }
    return isfinite(best);
}

static void orbit(const void *state, UNUSED const View *view, Rng rng, DotTaker *take,
                  void *context)
{
    Spot z = {2, 0};
    int branch;
    do
        branch = step_back(state, &z, &rng);
    while (take(context, z, branch));
}

static bool init(void *state, const System *system, UNUSED uint64_t seed, UNUSED Error *error)
{
    *(Julia *)state = system->head.julia;
    return true;
}

const Renderer JULIA_RENDERER = {sizeof(Julia), init,   bounds, facts,
                                 depth_limit,   render, steer,  .orbit = orbit};
