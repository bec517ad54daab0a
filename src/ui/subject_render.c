#include "ui/subject_render.h"

#include <string.h>

#include "base/util.h"
#include "paint/strips.h"

/* The points that all the tiles share, if the request has no budget of its own. */
#define DEFAULT_POINTS_FOR_TILES 4e7

/* A tile's margin is one pixel, and one more for each so many pixels of its shorter side. */
enum { SIDE_PER_MARGIN_PIXEL = 40 };

static Work render_scene(Scene *scene, const RenderRequest *request, Supersampling sampling,
                         Canvas *canvas)
{
    if (sampling.fineness > 0)
        return strips_gather(canvas, scene, request, sampling.fineness);
    return canvas_render(canvas, scene, request, sampling.pool);
}

/* A tile's pixels in the image, inside a margin that leaves room for the selection's frame. */
static Rect tile_area(const Subject *subject, const Image *image, int column, int row)
{
    const int side = min_int(image->width / subject->columns, image->height / subject->rows);
    const int margin = 1 + side / SIDE_PER_MARGIN_PIXEL;
    const int left = image->width * column / subject->columns + margin;
    const int right = image->width * (column + 1) / subject->columns - margin;
    const int top = image->height * row / subject->rows + margin;
    const int bottom = image->height * (row + 1) / subject->rows - margin;
    return (Rect){.x = left, .y = top, .width = right - left, .height = bottom - top};
}

/* The request for one tile, with an equal share of the points and a view that fits its scene. */
static RenderRequest tile_request(const Subject *subject, const Tile *tile, Rect area, Pool pool)
{
    RenderRequest request = subject->request;
    request.width = area.width * pool.x;
    request.height = area.height * pool.y;
    const double all_points = request.points > 0 ? request.points : DEFAULT_POINTS_FOR_TILES;
    request.points = all_points / (subject->columns * subject->rows);
    const double ratio = 2 * request_window(&request).half[0];
    view_fit(&request.view, tile->box, ratio);
    return request;
}

static Work render_tiles(const Subject *subject, Supersampling sampling, Image *image,
                         Canvas *tile_canvas)
{
    const int width = subject->request.width / sampling.pool.x;
    const int height = subject->request.height / sampling.pool.y;
    if (!image_resize(image, width, height, MEASURE_MASS))
        return WORK_NO_MEMORY;
    memset(image->pixels, 0, (size_t)image->width * (size_t)image->height * sizeof(Pixel));

    for (int row = 0; row < subject->rows; row++) {
        for (int column = 0; column < subject->columns; column++) {
            const Tile *tile = &subject->tiles[row * subject->columns + column];
            const Rect area = tile_area(subject, image, column, row);
            if (!tile->scene || area.width < 1 || area.height < 1)
                continue;
            const RenderRequest request = tile_request(subject, tile, area, sampling.pool);
            const Work work = render_scene(tile->scene, &request, sampling, tile_canvas);
            if (work != WORK_DONE)
                return work;
            if (subject->backdrop)
                backdrop_draw(subject->backdrop, tile->place, &request, &tile_canvas->image);
            image_paste(image, &tile_canvas->image, area.x, area.y);
            image->measure = tile_canvas->image.measure;
        }
    }
    return WORK_DONE;
}

Work subject_render(const Subject *subject, Supersampling sampling, Canvas *canvas,
                    Canvas *tile_canvas)
{
    if (subject->tiles)
        return render_tiles(subject, sampling, &canvas->image, tile_canvas);
    const Work work = render_scene(subject->scene, &subject->request, sampling, canvas);
    if (work != WORK_DONE)
        return work;
    if (subject->collage.figure)
        collage_draw(&subject->collage, &subject->request, &canvas->image);
    if (subject->backdrop)
        backdrop_draw(subject->backdrop, subject->place, &subject->request, &canvas->image);
    return WORK_DONE;
}
