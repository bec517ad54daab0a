#include "paint/strips.h"

#include <string.h>

#include "base/util.h"

/* Values in a strip, at 8 bytes each. On screen, each pixel of the gathered image and its copies
 * takes the room of one, down to half of them. */
enum { EXPORT_VALUES = 16 << 20, SCREEN_VALUES = 8 << 20, PROBES = 48 };

typedef struct {
    RenderRequest request;
    Cancellation outer;
    int rows; /* in a strip */
    double done, part;
} Strips;

static bool relay(void *context, double done)
{
    const Strips *strips = context;
    return cancel_requested(&strips->outer, strips->done + strips->part * done);
}

static void begin(Strips *strips, const Scene *scene, const RenderRequest *request, int fineness,
                  int values)
{
    *strips = (Strips){.request = *request, .outer = request->cancel};
    RenderRequest *fine = &strips->request;
    fine->width *= fineness;
    fine->height *= fineness;
    fine->cancel = (Cancellation){relay, strips};
    if (fine->points == 0)
        fine->points =
            greater(request_default_points((double)fine->width * fine->height) / fineness, 1e7);
    strips->rows =
        max_int(values / (fine->width * scene_layers(scene, fine) * fineness), 1) * fineness;
}

static Work render(Strips *strips, Scene *scene, int top, int done, Grid *grid)
{
    const int height = strips->request.height, rows = min_int(strips->rows, height - top);
    strips->done = (double)done / height;
    strips->part = (double)rows / height;
    return scene_render(scene, &strips->request, top, rows, grid);
}

Work strips_of_values(Scene *scene, const RenderRequest *request, GridTaker *take, void *context)
{
    Strips strips;
    Grid grid = {0};
    begin(&strips, scene, request, 1, EXPORT_VALUES);
    Work work = WORK_DONE;
    for (int top = (request->height - 1) / strips.rows * strips.rows; top >= 0 && work == WORK_DONE;
         top -= strips.rows) {
        work = render(&strips, scene, top, max_int(request->height - top - strips.rows, 0), &grid);
        if (work == WORK_DONE && !take(context, &grid))
            work = WORK_STOPPED;
    }
    grid_free(&grid);
    return work;
}

/* Exposes on rows spread over the whole image, so that every strip is toned alike. */
static Work expose(const Canvas *canvas, const Strips *strips, Scene *scene, Pool pool,
                   Exposure *exposure)
{
    RenderRequest request = strips->request;
    request.layering = LAYERS_ONE;
    Grid sample = {0}, probe = {0};
    Work work =
        grid_shape(&sample, request.width, 0, PROBES * pool.y, 1) ? WORK_DONE : WORK_NO_MEMORY;
    for (int i = 0; i < PROBES && work == WORK_DONE; i++) {
        const int top = (int)((i + 0.5) / PROBES * (request.height - pool.y));
        work = scene_render(scene, &request, top, pool.y, &probe);
        if (work == WORK_DONE)
            memcpy(grid_row(&sample, 0, i * pool.y), probe.values,
                   (size_t)request.width * (size_t)pool.y * sizeof(double));
    }
    sample.measure = probe.measure;
    if (work == WORK_DONE)
        canvas_expose(canvas, &sample, pool, exposure);
    grid_free(&sample);
    grid_free(&probe);
    return work;
}

int strips_fineness(const RenderRequest *request)
{
    const double pixels = (double)request->width * request->height;
    return pixels <= 300000 ? 4 : pixels <= 1700000 ? 3 : 2;
}

static Work tone_strips(Scene *scene, const RenderRequest *request, int fineness, int values,
                        Canvas *canvas, ImageTaker *take, void *context)
{
    Grid *grid = &canvas->grid;
    const Pool pool = {fineness, fineness};
    Strips strips;
    Image image = {0};
    Exposure exposure;
    begin(&strips, scene, request, fineness, values);
    strips.request.smooth = true;
    const bool single = strips.rows >= strips.request.height;
    Work work = single ? WORK_DONE : expose(canvas, &strips, scene, pool, &exposure);
    for (int top = 0; top < strips.request.height && work == WORK_DONE; top += strips.rows) {
        work = render(&strips, scene, top, top, grid);
        if (work == WORK_DONE && single)
            canvas_expose(canvas, grid, pool, &exposure);
        if (work == WORK_DONE && !tone_apply(grid, pool, &exposure, &image))
            work = WORK_NO_MEMORY;
        if (work == WORK_DONE && !take(context, &image))
            work = WORK_STOPPED;
    }
    image_free(&image);
    return work;
}

Work strips_of_tones(Canvas *canvas, Scene *scene, const RenderRequest *request, ImageTaker *take,
                     void *context)
{
    return tone_strips(scene, request, strips_fineness(request), EXPORT_VALUES, canvas, take,
                       context);
}

static bool append(void *context, const Image *strip)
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
    if (!image_shape(&canvas->image, request->width, request->height, MEASURE_MASS))
        return WORK_NO_MEMORY;
    canvas->image.height = 0;
    if (fineness == 0)
        return strips_of_tones(canvas, scene, request, append, &canvas->image);
    /* Where maps overlap, each strip and probe costs almost as much as the whole, so a picture is
     * made a little less fine if it then needs only one. */
    const double pixels = (double)request->width * request->height,
                 values = greater(SCREEN_VALUES - pixels, SCREEN_VALUES / 2.0);
    if (fineness == 3 && 9 * pixels > values && 4 * pixels <= values)
        fineness = 2;
    return tone_strips(scene, request, fineness, (int)values, canvas, append, &canvas->image);
}
