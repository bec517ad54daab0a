/* The filled Julia set of z^2 + c, by escape time. */
#include "base/util.h"
#include "render/bands.h"
#include "render/julia/chart.h"
#include "render/julia/reference.h"
#include "render/julia/steer.h"
#include "render/renderer.h"

enum { BAND_PIXELS = 16384, USUAL_LIMIT = 160 };

/* Pixels finer than this are found by perturbation, as near 0 doubles would lose their squares. */
#define FINEST_PLAIN 1e-7

/* Until a span has been stretched to this, in doublings, the points of a view escape together or
 * not at all. */
#define STILL_TOGETHER (-2.0)

typedef struct {
    Julia julia; /* first, so that the state may be taken for it */
    Reference reference;
} State;

typedef struct {
    Julia julia;
    const Reference *reference; /* or NULL */
    int shared;                 /* steps that shading leaves out */
    const RenderRequest *request;
    const Grid *grid;
} Job;

/* A point leaves with |z| between 2 and 4 + |c|. Placing it in that range on a scale of log log
 * joins each band to the next. */
static void shade(const Job *job, const EscapePoints *points, double *values)
{
    const Julia *julia = &job->julia;
    const double top = 4 + hypot(julia->re, julia->im), steps = julia->limit - job->shared;
    const float scale = 1 / log2f((float)log2(top * top) / 2);
    for (int i = 0; i < points->count; i++) {
        if (points->iterations[i] >= julia->limit) {
            values[i] = 1 + sqrt(lesser(points->derivative_squares[i], 1e30));
            continue;
        }
        const float beyond = log2f(log2f((float)lesser(points->z_squares[i], 1e30)) / 2) * scale;
        values[i] =
            clamp(points->iterations[i] - job->shared + 1 - beyond, 0, steps * (1 - 1e-5)) / steps;
    }
}

/* `centre` and `span` are the view's, or 0 and 1 for places in spans. */
static void draw_run(const Job *job, Spot centre, double span, int row, int from)
{
    const RenderRequest *request = job->request;
    const double down = span / request->height, across = down * request->aspect;
    const double left = centre.x + (from + 0.5 - request->width / 2.0) * across;
    EscapePoints points;
    points.count = min_int(ESCAPE_RUN, request->width - from);
    for (int i = 0; i < ESCAPE_RUN; i++) {
        points.x[i] = left + i * across;
        points.y[i] = centre.y + (request->height / 2.0 - row - 0.5) * down;
        points.derivative_squares[i] = span * span;
    }
    if (job->reference)
        reference_escape(job->reference, request_kernel(request), request->smooth, &points);
    else
        request_kernel(request)->escape(
            &(EscapeJob){job->julia.re, job->julia.im, job->julia.limit, .shades = request->smooth},
            &points);
    double *values = grid_row(job->grid, 0, row) + from;
    if (request->smooth)
        shade(job, &points, values);
    else
        for (int i = 0; i < points.count; i++)
            values[i] = points.iterations[i] / job->julia.limit;
}

static void draw_band(const void *context, const Band *band)
{
    const Job *job = context;
    const View *view = &job->request->view;
    const Spot centre =
        job->reference ? (Spot){0, 0} : (Spot){view_coordinate(view, 0), view_coordinate(view, 1)};
    double unpolled = 0;
    for (int row = band->top; row < band->top + band->rows; row++)
        for (int from = 0; from < job->request->width; from += ESCAPE_RUN) {
            draw_run(job, centre, job->reference ? 1 : view->span, row, from);
            unpolled += job->julia.limit * ESCAPE_RUN;
            if (unpolled > 1e7) {
                unpolled = 0;
                if (band_stops(band))
                    return;
            }
        }
}

static Work render(void *state, const RenderRequest *request, Grid *grid, UNUSED Outcome *outcome)
{
    State *own = state;
    Job job = {own->julia, .request = request, .grid = grid};
    job.julia.limit = request->limit ? request->limit : job.julia.limit;
    grid->measure = MEASURE_ESCAPE;
    View square = request->view; /* which holds the picture */
    square.span *= greater(2 * request_window(request).half[0], 1);
    if (request->smooth)
        job.shared =
            min_int(orbit_steps_to(&job.julia, &square, STILL_TOGETHER), job.julia.limit - 1);
    if (request->view.span / request->height < FINEST_PLAIN) {
        const Work work =
            reference_build(&own->reference, &job.julia, &request->view, &request->cancel);
        if (work != WORK_DONE)
            return work;
        job.reference = &own->reference;
    }
    return bands_run(request, grid, grid->rows * grid->width / BAND_PIXELS, draw_band, &job);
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

static DepthLimit depth_limit(UNUSED const void *state, double fitted_span)
{
    return depth_limit_usual(fitted_span);
}

static bool steer(void *state, const Steering *steering, View *target)
{
    return steer_to_edge(state, steering, target);
}

/* The steps that stretch the view over the whole set come first, and then those that the whole
 * would get. */
static int fitting_limit(const void *state, const View *view)
{
    const Julia *julia = state;
    const int depth = orbit_steps_to(julia, view, 0) / 10 * 10;
    return clamp_int(min_int(julia->limit, USUAL_LIMIT) + depth, julia->limit, MAX_ITERATIONS);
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

static void release(void *state)
{
    reference_free(&((State *)state)->reference);
}

const Renderer JULIA_RENDERER = {sizeof(State),
                                 init,
                                 bounds,
                                 facts,
                                 depth_limit,
                                 render,
                                 steer,
                                 orbit,
                                 release,
                                 .fitting_limit = fitting_limit,
                                 .chart_place = chart_place,
                                 .chart = chart_draw};
