/* The picture is cut into bands for the threads, and each row of a band into runs of pixels for the
 * kernel. A shallow view passes the kernel the pixels' own coordinates. A deep view is beyond the
 * precision of doubles, so its pixels are iterated as offsets from a reference orbit (see
 * reference.c). */
#include "render/julia/escape_time.h"

#include "base/util.h"
#include "render/bands.h"
#include "render/julia/orbit.h"

/* The rough number of pixels in a band. */
enum { BAND_PIXELS = 16384 };

/* A thread checks for cancellation whenever it may have done this many iterations. */
#define POLL_ITERATIONS 1e7

/* A view whose pixels are smaller than this, in world units, is deep. Near z = 0, neighbouring
 * pixels would differ in z^2 by so little that adding c in doubles would lose the difference. */
#define MIN_PLAIN_PIXEL 1e-7

/* Iteration stretches the view. Until log2 of its size reaches this, its points are so close that
 * they escape together or not at all. */
#define LOG2_SIZE_TOGETHER (-2.0)

/* Smooth shading caps squares at this, so that they stay finite as floats. */
#define MAX_SQUARE 1e30

/* The smooth value of an escaped pixel is at most this, since 1 means that it never escaped. */
#define MAX_ESCAPED_VALUE (1 - 1e-5)

typedef struct {
    Julia julia;                /* with the limit of iterations that applies to this picture */
    const Reference *reference; /* NULL unless the view is deep */

    /* The view's centre and height, in the units in which pixels are passed on: world units for a
     * shallow view, and spans from the centre for a deep view. */
    Spot centre;
    double span;

    /* The iterations that all the pixels take together. Smooth shading subtracts them, so that a
     * deep view still uses the whole range of values. */
    int shared_steps;

    const RenderRequest *request;
    const Grid *grid;
} Job;

/* Gives each pixel its whole number of iterations, which shows as bands of colour. */
static void shade_in_steps(const Job *job, const EscapePoints *points, double *values)
{
    for (int i = 0; i < points->count; i++)
        values[i] = points->iterations[i] / job->julia.limit;
}

/* Gives each escaped pixel a fractional number of iterations, which joins each band of colour to
 * the next. A point escapes with |z| between 2 and 4 + |c|, and the further out it lands, the
 * nearer it came to escaping a step earlier. So its count is reduced by
 *
 *     overshoot = log2(log2 |z|) / log2(log2(4 + |c|)),
 *
 * which runs from 0 to 1. A pixel that never escapes is shaded by the derivatives along its orbit,
 * which are larger the nearer it is to the edge of the set. */
static void shade_smoothly(const Job *job, const EscapePoints *points, double *values)
{
    const Julia *julia = &job->julia;
    const double furthest = 4 + hypot(julia->re, julia->im);
    const float overshoot_scale = 1 / log2f((float)log2(furthest * furthest) / 2);
    const double steps = julia->limit - job->shared_steps;
    for (int i = 0; i < points->count; i++) {
        if (points->iterations[i] >= julia->limit) {
            values[i] = 1 + sqrt(lesser(points->derivative_squares[i], MAX_SQUARE));
            continue;
        }
        const float log2_z = log2f((float)lesser(points->z_squares[i], MAX_SQUARE)) / 2;
        const float overshoot = log2f(log2_z) * overshoot_scale;
        const double count = points->iterations[i] - job->shared_steps + 1 - overshoot;
        values[i] = clamp(count, 0, steps * MAX_ESCAPED_VALUE) / steps;
    }
}

/* Sets `points` to the centres of the pixels in `row`, starting at column `from`. The arrays are
 * filled even past the end of the row, because the kernel works on whole vectors. */
static void place_run(const Job *job, int row, int from, EscapePoints *points)
{
    const RenderRequest *request = job->request;
    const double pixel_height = job->span / request->height;
    const double pixel_width = pixel_height * request->aspect;
    const double left = job->centre.x + (from + 0.5 - request->width / 2.0) * pixel_width;
    const double y = job->centre.y + (request->height / 2.0 - row - 0.5) * pixel_height;
    const double derivative_square = job->span * job->span;
    points->count = min_int(ESCAPE_RUN, request->width - from);
    for (int i = 0; i < ESCAPE_RUN; i++) {
        points->x[i] = left + i * pixel_width;
        points->y[i] = y;
        points->derivative_squares[i] = derivative_square;
    }
}

/* Draws up to ESCAPE_RUN pixels of `row`, starting at column `from`. */
static void draw_run(const Job *job, int row, int from)
{
    const Kernel *kernel = request_kernel(job->request);
    const bool smooth = job->request->smooth;
    EscapePoints points;
    place_run(job, row, from, &points);
    if (job->reference) {
        reference_escape(job->reference, kernel, smooth, &points);
    } else {
        const EscapeJob plain = {
            .re = job->julia.re, .im = job->julia.im, .limit = job->julia.limit, .shades = smooth};
        kernel->escape(&plain, &points);
    }

    double *values = grid_row(job->grid, 0, row) + from;
    if (smooth)
        shade_smoothly(job, &points, values);
    else
        shade_in_steps(job, &points, values);
}

static void draw_band(const void *context, const Band *band)
{
    const Job *job = context;
    double iterations_since_poll = 0;
    for (int row = band->top; row < band->top + band->rows; row++) {
        for (int from = 0; from < job->request->width; from += ESCAPE_RUN) {
            draw_run(job, row, from);
            iterations_since_poll += job->julia.limit * ESCAPE_RUN;
            if (iterations_since_poll > POLL_ITERATIONS) {
                iterations_since_poll = 0;
                if (band_stops(band))
                    return;
            }
        }
    }
}

static int count_shared_steps(const Julia *julia, const RenderRequest *request)
{
    /* A span measures only the height, so enlarge the view to cover a wide picture. */
    const double width_in_spans = 2 * request_window(request).half[0];
    View covering = request->view;
    covering.span *= greater(width_in_spans, 1);
    return min_int(orbit_steps_to(julia, &covering, LOG2_SIZE_TOGETHER), julia->limit - 1);
}

Work escape_time_render(const Julia *julia, Reference *reference, const RenderRequest *request,
                        Grid *grid)
{
    const View *view = &request->view;
    Job job = {.julia = *julia, .request = request, .grid = grid};
    if (request->limit != 0)
        job.julia.limit = request->limit;
    if (request->smooth)
        job.shared_steps = count_shared_steps(&job.julia, request);
    grid->measure = MEASURE_ESCAPE;

    const bool deep = view->span / request->height < MIN_PLAIN_PIXEL;
    if (deep) {
        const Work work = reference_build(reference, &job.julia, view, &request->cancel);
        if (work != WORK_DONE)
            return work;
        job.reference = reference;
        job.centre = (Spot){0, 0};
        job.span = 1;
    } else {
        job.centre = (Spot){view_coordinate(view, 0), view_coordinate(view, 1)};
        job.span = view->span;
    }
    const int band_count = grid->rows * grid->width / BAND_PIXELS;
    return bands_run(request, grid, band_count, draw_band, &job);
}
