#include "paint/strips.h"

#include <string.h>

#include "base/util.h"
#include "paint/strokes.h"

/* The most grid values in one strip. Each value takes 8 bytes. */
enum { EXPORT_VALUES = 16 << 20, SCREEN_VALUES = 8 << 20 };

/* A picture of several strips has its exposure measured on this many rows of pixels. */
enum { PROBE_ROWS = 48 };

/* Pictures of up to these numbers of pixels are exported with a fineness of 4 and of 3. */
enum { SMALL_PICTURE = 300000, MEDIUM_PICTURE = 1700000 };

/* The least default budget of samples. */
#define LEAST_POINTS 1e7

/* A picture that is being rendered in strips. Its rows are rows of sub-pixels. */
typedef struct {
    RenderRequest request; /* for the whole picture, in sub-pixels */
    Cancellation callers_cancel;
    int rows_per_strip;
    double share_done;     /* of the picture, before the present strip */
    double share_of_strip; /* the present strip's share of the picture */
} Strips;

/* Reports progress within a strip to the caller as progress through the whole picture. */
static bool report_progress(void *context, double done_in_strip)
{
    const Strips *strips = context;
    const double done = strips->share_done + strips->share_of_strip * done_in_strip;
    return cancel_requested(&strips->callers_cancel, done);
}

RenderRequest strips_fine_request(const RenderRequest *request, int fineness)
{
    RenderRequest fine = *request;
    fine.width *= fineness;
    fine.height *= fineness;
    fine.smooth = true;
    fine.pen_width = fineness * strokes_pen_width(request->width, request->height);
    return fine;
}

/* Plans strips of at most `most_values` values, for a request that is in sub-pixels. A strip always
 * holds whole rows of pixels, and at least one. `*strips` must not move afterwards, because its
 * request points back to it. */
static void plan_strips(Strips *strips, const Scene *scene, const RenderRequest *request,
                        int fineness, int most_values)
{
    *strips = (Strips){.request = *request, .callers_cancel = request->cancel};
    RenderRequest *fine = &strips->request;
    fine->cancel = (Cancellation){.stop = report_progress, .context = strips};
    if (fine->points == 0) {
        const double sub_pixels = (double)fine->width * fine->height;
        fine->points = greater(request_default_points(sub_pixels) / fineness, LEAST_POINTS);
    }
    const int values_per_pixel_row = fine->width * scene_layer_count(scene, fine) * fineness;
    const int pixel_rows = max_int(most_values / values_per_pixel_row, 1);
    strips->rows_per_strip = pixel_rows * fineness;
}

/* Renders the strip that starts at row `top`. `rows_done` is only for reporting progress. */
static Work render_strip(Strips *strips, Scene *scene, int top, int rows_done, Grid *grid)
{
    const int height = strips->request.height;
    const int rows = min_int(strips->rows_per_strip, height - top);
    strips->share_done = (double)rows_done / height;
    strips->share_of_strip = (double)rows / height;
    return scene_render(scene, &strips->request, top, rows, grid);
}

Work strips_of_values(Scene *scene, const RenderRequest *request, GridTaker *take, void *context)
{
    Strips strips;
    plan_strips(&strips, scene, request, 1, EXPORT_VALUES);
    const int strip_count = divide_up(request->height, strips.rows_per_strip);
    Grid grid = {0};
    Work work = WORK_DONE;
    for (int strip = strip_count - 1; strip >= 0 && work == WORK_DONE; strip--) {
        const int top = strip * strips.rows_per_strip;
        const int rows_below = max_int(request->height - top - strips.rows_per_strip, 0);
        work = render_strip(&strips, scene, top, rows_below, &grid);
        if (work == WORK_DONE && !take(context, &grid))
            work = WORK_STOPPED;
    }
    grid_free(&grid);
    return work;
}

/* Renders PROBE_ROWS rows of pixels, spread evenly down the picture, and stacks them in `sample`.
 */
static Work render_probes(const Strips *strips, Scene *scene, Pool pool, Grid *sample)
{
    RenderRequest request = strips->request;
    request.layering = LAYERS_ONE; /* the exposure depends only on the sum of the layers */
    if (!grid_resize(sample, request.width, 0, PROBE_ROWS * pool.y, 1))
        return WORK_NO_MEMORY;
    const size_t probe_bytes = (size_t)request.width * (size_t)pool.y * sizeof(double);
    Grid probe = {0};
    Work work = WORK_DONE;
    for (int i = 0; i < PROBE_ROWS && work == WORK_DONE; i++) {
        const int top = (int)((i + 0.5) / PROBE_ROWS * (request.height - pool.y));
        work = scene_render(scene, &request, top, pool.y, &probe);
        if (work == WORK_DONE)
            memcpy(grid_row(sample, 0, i * pool.y), probe.values, probe_bytes);
    }
    sample->measure = probe.measure;
    grid_free(&probe);
    return work;
}

/* Measures one exposure for the whole picture in advance, so that every strip is toned alike. */
static Work expose_on_probes(const Canvas *canvas, const Strips *strips, Scene *scene, Pool pool,
                             Exposure *exposure)
{
    Grid sample = {0};
    const Work work = render_probes(strips, scene, pool, &sample);
    if (work == WORK_DONE)
        canvas_expose(canvas, &sample, pool, exposure);
    grid_free(&sample);
    return work;
}

int strips_fineness(const RenderRequest *request)
{
    const double pixels = (double)request->width * request->height;
    if (pixels <= SMALL_PICTURE)
        return 4;
    if (pixels <= MEDIUM_PICTURE)
        return 3;
    return 2;
}

/* Where toned strips go. */
typedef struct {
    ImageTaker *take;
    void *context;
    int width, height; /* of the whole picture, in pixels */
    double samples;    /* see strokes_new */
    Strokes *strokes;  /* made for the first strip, if thin lines are to be widened */
} Outlet;

/* Passes on a strip that was toned from `grid`. A Julia set has a glow that keeps its thin parts
 * visible, so it needs no strokes. */
static Work pass_on(Outlet *outlet, const Image *strip, const Grid *grid, Pool pool,
                    const Exposure *exposure)
{
    if (grid->measure == MEASURE_ESCAPE || strokes_pen_width(outlet->width, outlet->height) == 0)
        return outlet->take(outlet->context, strip) ? WORK_DONE : WORK_STOPPED;
    if (!outlet->strokes)
        outlet->strokes = strokes_new(outlet->width, outlet->height, outlet->samples, outlet->take,
                                      outlet->context);
    if (!outlet->strokes)
        return WORK_NO_MEMORY;
    return strokes_add(outlet->strokes, strip, grid, pool, exposure) ? WORK_DONE : WORK_STOPPED;
}

/* The points of growth are what the user asked to see, so none of them counts as a stray sample. */
static double samples_per_sub_pixel(const RenderRequest *fine)
{
    if (fine->show == SHOW_GROWTH)
        return INFINITY;
    return fine->points / ((double)fine->width * fine->height);
}

static Work tone_strips(Canvas *canvas, Scene *scene, const RenderRequest *request, int fineness,
                        int most_values, ImageTaker *take, void *context)
{
    const Pool pool = {.x = fineness, .y = fineness};
    const RenderRequest fine = strips_fine_request(request, fineness);
    Strips strips;
    plan_strips(&strips, scene, &fine, fineness, most_values);

    /* A picture of a single strip needs no probes, as its exposure can be measured on that strip.
     */
    const bool is_single_strip = strips.rows_per_strip >= strips.request.height;
    Exposure exposure;
    Work work = WORK_DONE;
    if (!is_single_strip)
        work = expose_on_probes(canvas, &strips, scene, pool, &exposure);

    Outlet outlet = {
        .take = take,
        .context = context,
        .width = request->width,
        .height = request->height,
        .samples = samples_per_sub_pixel(&strips.request),
    };
    Image image = {0};
    for (int top = 0; top < strips.request.height && work == WORK_DONE;
         top += strips.rows_per_strip) {
        work = render_strip(&strips, scene, top, top, &canvas->grid);
        if (work != WORK_DONE)
            break;
        if (is_single_strip)
            canvas_expose(canvas, &canvas->grid, pool, &exposure);
        if (!tone_apply(&canvas->grid, pool, &exposure, &image))
            work = WORK_NO_MEMORY;
        else
            work = pass_on(&outlet, &image, &canvas->grid, pool, &exposure);
    }
    strokes_free(outlet.strokes);
    image_free(&image);
    return work;
}

Work strips_of_tones(Canvas *canvas, Scene *scene, const RenderRequest *request, ImageTaker *take,
                     void *context)
{
    return tone_strips(canvas, scene, request, strips_fineness(request), EXPORT_VALUES, take,
                       context);
}

/* Adds a strip at the bottom of an image that already has room for it. */
static bool append_strip(void *context, const Image *strip)
{
    Image *image = context;
    memcpy(image->pixels + (size_t)image->height * (size_t)image->width, strip->pixels,
           (size_t)strip->height * (size_t)strip->width * sizeof(Pixel));
    image->height += strip->height;
    image->measure = strip->measure;
    return true;
}

Work strips_gather(Canvas *canvas, Scene *scene, const RenderRequest *request, int fineness)
{
    /* Reserve room for the whole image, and then let it grow strip by strip. */
    if (!image_resize(&canvas->image, request->width, request->height, MEASURE_MASS))
        return WORK_NO_MEMORY;
    canvas->image.height = 0;
    if (fineness == 0)
        return strips_of_tones(canvas, scene, request, append_strip, &canvas->image);

    /* The image and its copies take about as much memory for each pixel as one value does. That
     * memory is taken from the strip's allowance, but never more than half of the allowance. */
    const double pixels = (double)request->width * request->height;
    const double most_values = greater(SCREEN_VALUES - pixels, SCREEN_VALUES / 2.0);

    /* Where maps overlap, each strip and each probe costs almost as much as the whole picture. So
     * it is worth a little fineness to fit the picture in a single strip. */
    const bool fits_at_3 = 3 * 3 * pixels <= most_values;
    const bool fits_at_2 = 2 * 2 * pixels <= most_values;
    if (fineness == 3 && !fits_at_3 && fits_at_2)
        fineness = 2;
    return tone_strips(canvas, scene, request, fineness, (int)most_values, append_strip,
                       &canvas->image);
}
